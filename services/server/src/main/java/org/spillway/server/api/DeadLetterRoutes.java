package org.spillway.server.api;

import java.util.List;
import java.util.Objects;
import org.spillway.server.access.Permission;
import org.spillway.server.monitor.StoredDeadLetter;
import org.spillway.server.openapi.BodyContent;

/** The route that sends a dead letter again. */
final class DeadLetterRoutes {
    private static final int LARGEST = 4 << 20;

    private final DeadLetterResender resending = new DeadLetterResender();

    List<Route> routes() {
        return List.of(Route.post(
                        "/trials/{id}/dead-letters/{letter}/resend",
                        Permission.RESEND_LETTERS,
                        "Resend a dead letter as the mended events in the body, or with no body as it was",
                        BodyContent.json(DeadLetterResender.Resent.class),
                        this::resend)
                .taking(BodyContent.written("Events", "application/json", "application/x-ndjson"))
                .answering(202, 409));
    }

    private void resend(ApiRequest call) {
        String trial = call.knownTrial();
        String id = call.http().pathParam("letter");
        String mended = RequestBody.text(call.http(), LARGEST);
        if (!call.monitor().exists(trial)) {
            // Its first events may be on their way.
            call.freshness().refresh(trial);
        }
        StoredDeadLetter letter = call.monitor()
                .deadLetter(id)
                .filter(found -> trial.equals(found.record().getTrialId())
                        || (call.caller().reaches(null)
                                && !call.monitor()
                                        .exists(Objects.toString(found.record().getTrialId(), ""))))
                .orElseThrow(() -> new ApiException(404, "The trial " + trial + " has no such dead letter."));
        call.answer(
                202,
                resending
                        .resend(letter, trial, mended, call.backend())
                        .orElseThrow(
                                () -> new ApiException(409, "The dead letter " + id + " has been resent already.")));
    }
}
