package org.spillway.cli.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;
import org.spillway.reporting.document.TrialDocument;
import org.spillway.server.monitor.Overruled;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.EventWriter;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.interim.Alert;
import org.spillway.trial.interim.Look;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.protocol.ProtocolReader;
import org.spillway.trial.protocol.ProtocolWriter;
import org.spillway.trial.report.Json;
import org.spillway.trial.report.Report;
import org.spillway.trial.report.View;

/** A server's trials. Every call throws {@link ServerException} if it is refused or gets no answer. */
public final class TrialClient {
    /** A quarter of what the server takes, so that a request that must be repeated is a small one. */
    private static final int REQUEST_BYTES = 4 << 20;

    private final ApiConnection requests;
    private final Consumer<String> progress;

    public TrialClient(URI server, String token) {
        this(server, token, message -> {});
    }

    /** A client that tells of its retries and its progress through a long list of events. */
    public TrialClient(URI server, String token, Consumer<String> progress) {
        this(server, token, null, progress);
    }

    /** The same, with its own {@link TrustedCertificates} in place of Java's. */
    public TrialClient(URI server, String token, @Nullable SSLContext trust, Consumer<String> progress) {
        requests = new ApiConnection(server, token, trust, progress);
        this.progress = progress;
    }

    public DeadLetterClient letters() {
        return new DeadLetterClient(requests);
    }

    public ConductClient conduct(String trial) {
        return new ConductClient(requests, trial);
    }

    /** Whether anything was sent to a trial that is locked, and so was not applied. */
    public boolean metALock() {
        return requests.locked;
    }

    /** Which data a report or an export is of. With neither part, it is of all. */
    public record Cut(@Nullable Long asOf, @Nullable LocalDate cutoff) {
        public static final Cut LATEST = new Cut(null, null);

        String query() {
            return (asOf == null ? "" : "&as_of=" + asOf) + (cutoff == null ? "" : "&cutoff=" + cutoff);
        }
    }

    public TokenClient tokens() {
        return new TokenClient(requests);
    }

    /** A protocol as the server holds it, and what the server warns of. */
    public record Stored(Protocol protocol, int version, List<String> warnings) {}

    /** Empty if the trial has none yet. */
    public Optional<Stored> protocol(String trial) {
        try {
            return Optional.of(stored(requests.send(requests.to(trial, ""))));
        } catch (ServerException e) {
            if (e.status() == 404) {
                return Optional.empty();
            }
            throw e;
        }
    }

    /** Creates the protocol's trial, or amends it. */
    public Stored putProtocol(Protocol protocol) {
        HttpRequest.Builder request = requests.to(protocol.trial(), "")
                .header("Content-Type", "application/json")
                .PUT(BodyPublishers.ofString(ProtocolWriter.json(protocol)));
        return stored(requests.send(request));
    }

    private Stored stored(HttpResponse<String> answer) {
        String version =
                answer.headers().firstValue("Spillway-Protocol-Version").orElse("");
        return requests.parse(
                answer,
                body -> version.matches("\\d{1,9}")
                        ? new Stored(
                                ProtocolReader.readAccepted(body),
                                Integer.parseInt(version),
                                answer.headers().allValues("Spillway-Warning"))
                        : null);
    }

    /** Sends the events in as many requests as they need, and returns once the server has accepted them all. */
    public void postEvents(String trial, List<? extends Event> events) {
        postEvents(trial, events, false);
    }

    /** The same, and gives those that are overruled, or null if no processor said. */
    public @Nullable List<Overruled> postAndCheck(String trial, List<? extends Event> events) {
        List<Overruled> overruled = postEvents(trial, events, true);
        if (overruled == null || overruled.isEmpty()) {
            return overruled;
        }
        // A statement that a later request corrects is overruled on purpose.
        Set<Integer> latest = Event.latestOfEachFact(events);
        return overruled.stream()
                .filter(one -> latest.contains(one.event() - 1))
                .toList();
    }

    private @Nullable List<Overruled> postEvents(String trial, List<? extends Event> events, boolean check) {
        List<Overruled> overruled = check ? new ArrayList<>() : null;
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        int sent = 0;
        int written = 0;
        for (Event event : events) {
            body.writeBytes(EventWriter.line(event).getBytes(UTF_8));
            body.write('\n');
            written++;
            if (body.size() >= REQUEST_BYTES || written == events.size()) {
                try {
                    List<Overruled> more = post(trial, body.toByteArray(), written - sent, overruled != null);
                    if (more == null || overruled == null) {
                        overruled = null;
                    } else {
                        for (Overruled one : more) {
                            overruled.add(
                                    new Overruled(sent + one.event(), one.fact(), one.recordedAt(), one.standingAt()));
                        }
                    }
                } catch (ServerException e) {
                    throw sent == 0
                            ? e
                            : new ServerException(
                                    e.status(),
                                    e.getMessage() + "\n" + sent + " of " + events.size()
                                            + " events had been accepted. It is safe to send them all again.");
                }
                body.reset();
                sent = written;
                if (sent < events.size()) {
                    progress.accept("Sent " + sent + " of " + events.size() + " events.");
                }
            }
        }
        return overruled;
    }

    private record Accepted(long accepted, @Nullable List<Overruled> overruled) {}

    private @Nullable List<Overruled> post(String trial, byte[] lines, int count, boolean check) {
        HttpResponse<String> answer = requests.send(requests.to(trial, check ? "/events?check=true" : "/events")
                .header("Content-Type", "application/x-ndjson")
                .POST(BodyPublishers.ofByteArray(lines)));
        Accepted taken = requests.parse(answer, json -> Json.read(json, Accepted.class));
        long accepted = taken.accepted();
        if (accepted != count) {
            throw new ServerException(
                    0, "the server accepted " + accepted + " of the " + count + " events in a request");
        }
        return taken.overruled();
    }

    /** Saves the trial's export, a zip, and gives its data cut. Without an offset, it covers every event accepted so far. */
    public long export(String trial, Cut cut, Path zip) {
        HttpResponse<String> answer = requests.download(requests.to(trial, "/export?fresh=true" + cut.query()), zip);
        answer.headers()
                .allValues("Spillway-Warning")
                .forEach(warning -> progress.accept("warning: " + Spelling.printable(warning)));
        String offset = answer.headers().firstValue("Spillway-As-Of").orElse("");
        return requests.parse(answer, unused -> offset.matches("\\d{1,18}") ? Long.valueOf(offset) : null);
    }

    /** With {@code fresh}, the report covers every event accepted before this call. */
    public Report report(String trial, View view, boolean fresh) {
        return parsed(fetch(trial, "/report", "", view, fresh, Cut.LATEST), view);
    }

    /** The report as the server wrote it, with any fields that this version does not know. */
    public String reportJson(String trial, View view, boolean fresh, Cut cut) {
        HttpResponse<String> answer = fetch(trial, "/report", "", view, fresh, cut);
        parsed(answer, view);
        return answer.body();
    }

    /** The closed report that a look was taken on, as the server wrote it. */
    public String lookReportJson(String trial, int look) {
        HttpResponse<String> answer = requests.send(requests.to(trial, "/looks/" + look + "/report"));
        parsed(answer, View.CLOSED);
        return answer.body();
    }

    /** The report as its readers see it. In full, it has all that the board's report has. */
    public TrialDocument document(String trial, View view, boolean fresh, Cut cut, boolean full) {
        return document(fetch(trial, "/document", "&full=" + full, view, fresh, cut));
    }

    /** The same, of the report that a look was taken on. */
    public TrialDocument lookDocument(String trial, int look) {
        return document(requests.send(requests.to(trial, "/document?look=" + look)));
    }

    private TrialDocument document(HttpResponse<String> answer) {
        return requests.parse(
                answer,
                body -> Optional.ofNullable(Json.read(body, TrialDocument.class))
                        .filter(document -> document.content() != null)
                        .orElse(null));
    }

    /** The board's report, as HTML. */
    public String board(String trial, View view, boolean fresh, Cut cut) {
        return requests.parse(
                fetch(trial, "/board", "", view, fresh, cut),
                body -> body.startsWith("<!DOCTYPE html>") && body.contains("spillway report") ? body : null);
    }

    public UploadClient uploads() {
        return new UploadClient(requests);
    }

    public SubmissionClient submissions() {
        return new SubmissionClient(requests, progress);
    }

    /** Looks, in order. */
    public record LookList(List<Look> items) {}

    /** Alerts, oldest first. */
    public record AlertList(List<Alert> items) {}

    public LookList looks(String trial) {
        return requests.parse(requests.send(requests.to(trial, "/looks")), body -> Json.read(body, LookList.class));
    }

    /** A repeat takes no second look, since there is then no alpha to spend. */
    public void takeLook(String trial, boolean last, @Nullable LocalDate cutoff) {
        requests.send(requests.to(trial, "/looks?last=" + last + new Cut(null, cutoff).query())
                .POST(BodyPublishers.noBody()));
    }

    public AlertList alerts(String trial, View view) {
        return requests.parse(
                requests.send(requests.to(trial, "/alerts?view=" + Spelling.of(view))),
                body -> Json.read(body, AlertList.class));
    }

    private Report parsed(HttpResponse<String> answer, View view) {
        return requests.parse(
                answer,
                body -> Optional.<Report>ofNullable(Json.read(body, view.type()))
                        .filter(report -> Spelling.of(view).equals(report.view()))
                        .orElse(null));
    }

    private HttpResponse<String> fetch(String trial, String path, String more, View view, boolean fresh, Cut cut) {
        return requests.send(requests.to(
                trial, path + "?view=" + Spelling.of(view) + more + (fresh ? "&fresh=true" : "") + cut.query()));
    }
}
