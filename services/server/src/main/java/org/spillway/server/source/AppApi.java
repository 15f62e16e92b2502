package org.spillway.server.source;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.spillway.ingest.imports.Submission;
import org.spillway.ingest.imports.mapping.Mapping;

/** A field app's API. Ids are the app's own, before any hashing. Every call may throw {@link SourceException}. */
interface AppApi {
    /** More than this in a listing is taken for a fault, such as paging that never ends. */
    int MOST_SUBMISSIONS = 500_000;

    static AppApi of(LiveSource source, AppHttp remote) {
        if (source.account() instanceof SourceAccount.Kobo kobo) {
            return new KoboApi(kobo, source.pageSize(), remote);
        }
        if (source.account() instanceof SourceAccount.Redcap redcap) {
            return new RedcapApi(redcap, source.pageSize(), remote);
        }
        return new OdkApi((SourceAccount.Odk) source.account(), source.pageSize(), remote);
    }

    /** Every submission, with a mark that differs when it should be fetched again. Never just a part of them. */
    Map<String, String> list();

    /** Those edited since then whose marks do not show it. */
    default Set<String> editedSince(Instant time) {
        return Set.of();
    }

    /** Gives the listed submissions by id, a page at a time. Any that has gone meanwhile is left out. */
    void fetch(Map<String, String> listed, Consumer<Map<String, JsonNode>> pages);

    /** The form as it stands. It is asked for at the start of each round. */
    FormFields form();

    /** The questions that a submission could have answered: those of its version of the form. */
    FormFields formOf(JsonNode submission);

    default boolean isRejected(JsonNode submission) {
        return false;
    }

    Submission read(JsonNode submission, Mapping mapping, Consumer<String> warnings);

    static List<List<String>> batches(Collection<String> ids, int size) {
        List<String> all = List.copyOf(ids);
        return IntStream.iterate(0, from -> from < all.size(), from -> from + size)
                .mapToObj(from -> all.subList(from, Math.min(all.size(), from + size)))
                .toList();
    }

    /** Refuses a listing that a page added nothing to, or that has grown past the limit. */
    static void checkProgress(int before, int after) {
        if (after == before) {
            throw new SourceException("The app's listing stopped short of its end.");
        }
        if (after > MOST_SUBMISSIONS) {
            throw new SourceException(
                    "The app lists more than " + MOST_SUBMISSIONS + " submissions, which is the limit.");
        }
    }
}
