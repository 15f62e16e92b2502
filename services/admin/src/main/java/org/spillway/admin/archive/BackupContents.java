package org.spillway.admin.archive;

import java.util.Map;

/**
 * What a backup holds.
 *
 * @param checksum the SHA-256 that ends the file, which covers all before it
 * @param records how many, by topic
 */
public record BackupContents(
        int format, String takenAt, String topicPrefix, long bytes, String checksum, Map<String, Long> records) {}
