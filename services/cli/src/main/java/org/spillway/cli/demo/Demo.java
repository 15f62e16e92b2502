package org.spillway.cli.demo;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spillway.cli.client.TrialClient;
import org.spillway.reporting.document.TrialDocument;
import org.spillway.reporting.text.TextPage;
import org.spillway.reporting.text.TextRenderer;
import org.spillway.server.startup.Server;
import org.spillway.server.startup.ServerSettings;
import org.spillway.server.startup.ShutdownSignal;
import org.spillway.simulation.scenario.Simulation;
import org.spillway.trial.event.Event;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.input.TemporaryFolder;
import org.spillway.trial.report.AnalysisResult;
import org.spillway.trial.report.ClosedReport;
import org.spillway.trial.report.View;

/** Starts a server, streams the demo's trial into it over HTTP, and shows the reports that come back. */
public final class Demo {
    private static final double STREAMING_SECONDS = 25;

    private final long seed;
    private final double pace;
    private final DemoScreen screen;

    /** A pace of 2 streams twice as fast as usual. */
    public Demo(long seed, double pace, DemoScreen screen) {
        this.seed = seed;
        this.pace = pace;
        this.screen = screen;
    }

    /**
     * Runs to the end of the trial, or with {@code stay} until Ctrl-C.
     *
     * @param dataDir null for a temporary one
     */
    public void run(@Nullable Path dataDir, int port, boolean stay) {
        try (ShutdownSignal stop = new ShutdownSignal()) {
            if (dataDir != null) {
                serve(ServerSettings.embedded(dataDir, port), stay, stop);
                return;
            }
            try (TemporaryFolder folder = TemporaryFolder.create("demo")) {
                serve(ServerSettings.embedded(folder.path(), port), stay, stop);
            }
        }
    }

    private void serve(ServerSettings settings, boolean stay, ShutdownSignal stop) {
        screen.say(DemoTrial.introduction());
        screen.say("\nStarting Kafka, the schema registry and Spillway in this process,\nwith their data in "
                + Spelling.printable(settings.dataDir().toString()) + " ...");
        try (Server server = Server.start(settings)) {
            screen.say("Ready at " + server.uri() + ". Streaming the trial over HTTP and Kafka.");
            TrialClient client = new TrialClient(server.uri(), server.token());
            String trial = freeId(client);
            client.putProtocol(DemoTrial.protocol(trial));
            screen.say("Watch it on the dashboard, signed in as the owner:\n\n    " + link(server, trial) + "\n\n");
            if (stream(client, trial, stop)) {
                TrialDocument last = client.document(trial, View.CLOSED, true, TrialClient.Cut.LATEST, false);
                screen.say("\n" + TextRenderer.of(last, screen.style()));
                if (stay) {
                    screen.say(invitation(server, trial, last));
                    while (!screen.isClosed() && !stop.comesWithin(Duration.ofDays(1))) {
                        // Serving.
                    }
                }
            }
            if (stop.comesWithin(Duration.ZERO)) {
                screen.say("\nStopping...");
            }
        }
    }

    /** A browser keeps the part after the # to itself, so the token reaches no log. */
    private static String link(Server server, String trial) {
        return server.uri() + "/#token=" + server.token() + "&trial=" + trial;
    }

    /** A kept data folder may hold earlier demos, whose events must not mix with these. */
    private static String freeId(TrialClient client) {
        String first = DemoTrial.SCENARIO.trial();
        String id = first;
        for (int n = 2; client.protocol(id).isPresent(); n++) {
            id = first + "-" + n;
        }
        return id;
    }

    /** False if the demo was stopped before the end. */
    private boolean stream(TrialClient client, String trial, ShutdownSignal stop) {
        List<Event> events = new ArrayList<>();
        new Simulation(DemoTrial.SCENARIO, seed).forEach(events::add);
        DemoFrame frame = null;
        long start = 0;
        int sent = 0;
        for (Duration pause = Duration.ZERO; !screen.isClosed() && !stop.comesWithin(pause); ) {
            long now = System.nanoTime();
            double elapsed = frame == null ? 0 : (now - start) / 1e9 * pace / STREAMING_SECONDS;
            int due = (int) (DemoTrial.due(elapsed) * events.size());
            client.postEvents(trial, events.subList(sent, due));
            sent = due;
            ClosedReport report = (ClosedReport) client.report(trial, View.CLOSED, true);
            AnalysisResult analysis = report.analyses().get(0);
            start = frame == null ? System.nanoTime() : start;
            frame = frame == null ? DemoFrame.first(analysis, sent) : frame.then(analysis, sent);
            screen.show(frame);
            if (sent == events.size()) {
                return true;
            }
            pause = screen.interval().minusNanos(Math.min(System.nanoTime() - now, System.nanoTime() - start));
        }
        return false;
    }

    /** The commands are not wrapped, so that they can be copied. */
    private String invitation(Server server, String trial, TrialDocument report) {
        TextPage page = new TextPage(screen.style())
                .title("The trial is complete, and its full report is above")
                .paragraph(report.conclusion().headline(), screen.style()::bold)
                .gap()
                .paragraph("Spillway is serving at " + server.uri() + " until you press Ctrl-C. Open the dashboard:");
        return "\n" + page + "\n    " + link(server, trial) + "\n\nOr in another terminal, try:\n\n"
                + "    export SPILLWAY_URL=" + server.uri() + "\n"
                + "    export SPILLWAY_TOKEN=" + server.token() + "\n"
                + "    ./spillway report --trial " + trial + " --view closed\n"
                + "    curl -H \"Authorization: Bearer $SPILLWAY_TOKEN\" $SPILLWAY_URL/api/v1/trials/" + trial
                + "/report\n";
    }
}
