package org.spillway.ingest.imports.apps;

import java.util.List;

/**
 * What an app's exports have in common.
 *
 * @param listsMembers true if the format itself says who is an index and whom they named
 * @param omitsUnanswered true if a question that nobody answered is absent from an export
 * @param ownId the question that holds the app's own id for a submission's subject
 * @param localIds questions whose answers tell members apart under one index only
 * @param optionMark what stands between a question and its option, where each option has a column; or empty
 * @param missing the app's own codes for no answer
 */
public record ExportConventions(
        boolean listsMembers,
        boolean omitsUnanswered,
        String ownId,
        List<String> localIds,
        String optionMark,
        List<String> missing) {}
