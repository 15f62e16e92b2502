package org.spillway.server.api;

import java.util.List;
import org.spillway.server.access.Permission;
import org.spillway.server.monitor.Letter;
import org.spillway.server.openapi.Content;

/** The route that sends a dead letter again. */
final class LetterRoutes {
    private static final int LARGEST = 4 << 20;

    private final Resending resending = new Resending();

    List<Route> routes() {
        return List.of(Route.post(
                        "/trials/{id}/dead-letters/{letter}/resend",
                        Permission.RESEND_LETTERS,
                        "Resend a dead letter as the mended events in the body, or with no body as it was",
                        Content.json(Resending.Resent.class),
                        this::resend)
                .taking(Content.written("Events", "application/json", "application/x-ndjson"))
                .answering(202, 409));
    }

    private void resend(Call call) {
        String trial = call.knownTrial();
        String id = call.http().pathParam("letter");
        String mended = RequestBody.text(call.http(), LARGEST);
        Letter letter = call.monitor()
                .deadLetter(id)
                .filter(found -> found.record().getTrialId() == null
                        ? call.caller().reaches(null)
                        : trial.equals(found.record().getTrialId()))
                .orElseThrow(() -> new Refusal(404, "The trial " + trial + " has no such dead letter."));
        call.answer(
                202,
                resending
                        .resend(
                                letter,
                                trial,
                                mended,
                                call.monitor(),
                                call.backend().intake())
                        .orElseThrow(() -> new Refusal(409, "The dead letter " + id + " has been resent already.")));
    }
}
