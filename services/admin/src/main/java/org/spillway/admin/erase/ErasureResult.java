package org.spillway.admin.erase;

import java.util.List;
import java.util.Map;

/**
 * What an erasure took, or would take. Each count is of records, by topic.
 *
 * @param redacted records that stay, without what they said of the withdrawn
 * @param deadLetters the ids of those removed
 * @param stillMentioned records that are about someone or something else, and hold an id as a word all the same
 * @param relatedIds other people whose ids hold one, as those of members may hold their index's
 * @param absentIds those asked for that no event of the trial is about
 */
public record ErasureResult(
        String trial,
        Map<String, Long> removed,
        Map<String, Long> redacted,
        List<String> deadLetters,
        Map<String, Long> stillMentioned,
        List<String> relatedIds,
        List<String> absentIds) {

    public boolean isEmpty() {
        return removed.isEmpty() && redacted.isEmpty();
    }
}
