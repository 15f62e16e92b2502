package org.spillway.server.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.WriteListener;
import java.nio.ByteBuffer;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.spillway.server.monitor.LiveUpdates;

class EventStreamTest {
    private final StringBuilder written = new StringBuilder();
    private boolean ready = true;
    private boolean allowed = true;
    private final EventStream stream = new EventStream(() -> allowed);

    @BeforeEach
    void connect() {
        stream.start(new ServletOutputStream() {
            @Override
            public boolean isReady() {
                return ready;
            }

            @Override
            public void setWriteListener(WriteListener listener) {}

            @Override
            public void write(int letter) {
                assertThat(ready).isTrue();
                written.append((char) letter);
            }
        });
    }

    @Test
    void aStalledReaderSkipsToTheNewestReportAndMissesNoAlert() {
        stream.offer(List.of(notice("report", "", "1"), notice("alert", "a", "A")));
        ready = false;
        stream.offer(List.of(notice("report", "", "2"), notice("alert", "a", "A"), notice("alert", "b", "B")));
        stream.offer(List.of(notice("report", "", "3"), notice("alert", "a", "A"), notice("alert", "b", "B")));
        ready = true;
        stream.onWritePossible();

        assertThat(written.toString().split("\n\n"))
                .containsExactly(
                        "event: report\ndata: 1",
                        "event: alert\ndata: A",
                        "event: report\ndata: 3",
                        "event: alert\ndata: B");
    }

    @Test
    void whatWaitedForAStalledReaderIsNotSentOnceItsTokenIsRevoked() {
        ready = false;
        stream.offer(List.of(notice("report", "", "1")));
        allowed = false;
        ready = true;
        stream.onWritePossible();

        assertThat(written).isEmpty();
        assertThat(stream.done()).isDone();
    }

    private static LiveUpdates.Notice notice(String kind, String id, String json) {
        return new LiveUpdates.Notice(kind, id, ByteBuffer.wrap(json.getBytes(UTF_8)));
    }
}
