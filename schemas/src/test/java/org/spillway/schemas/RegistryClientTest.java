package org.spillway.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.avro.Schema;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RegistryClientTest {
    private static final Schema INT = Schema.create(Schema.Type.INT);
    private static final byte[] RECORD_OF_SCHEMA_7 = {0, 0, 0, 0, 7, 2};
    private static final String NOT_FOUND = "{'error_code':40403,'message':'Schema not found'}";

    private record Reply(int status, String body) {}

    private final Map<String, Reply> replies = new ConcurrentHashMap<>();
    private final List<String> requests = new CopyOnWriteArrayList<>();
    private HttpServer server;
    private URI address;
    private RegistryClient client;

    @BeforeEach
    void start() throws IOException {
        server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        server.createContext("/", exchange -> {
            String path = exchange.getRequestURI().getRawPath();
            requests.add(path);
            Reply reply = replies.getOrDefault(path, new Reply(404, "{'error_code':404,'message':'Not Found'}"));
            byte[] body = reply.body().replace('\'', '"').getBytes(UTF_8);
            exchange.sendResponseHeaders(reply.status(), body.length);
            exchange.getResponseBody().write(body);
            exchange.close();
        });
        server.createContext("/stalled", exchange -> exchange.sendResponseHeaders(200, 100));
        server.start();
        address = URI.create("http://127.0.0.1:" + server.getAddress().getPort() + "/");
        client = new RegistryClient(address);
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    @Test
    void aPasswordOrTokenIsSentAndAWrongOneIsAnOutageThatDoesNotRepeatIt() {
        List<String> accepted = List.of("Basic bWU6cMOkc3M6MQ==", "Bearer abc");
        server.createContext("/locked", exchange -> {
            byte[] body = "{\"schema\":\"\\\"int\\\"\"}".getBytes(UTF_8);
            String given = String.valueOf(exchange.getRequestHeaders().getFirst("Authorization"));
            exchange.sendResponseHeaders(accepted.contains(given) ? 200 : 401, body.length);
            exchange.getResponseBody().write(body);
            exchange.close();
        });

        assertThat(locked(Map.of(RegistryAccess.USER, "me", RegistryAccess.PASSWORD, "päss:1\n"))
                        .schema(7))
                .contains(INT);
        assertThat(locked(Map.of(RegistryAccess.TOKEN, "abc")).schema(7)).contains(INT);
        assertThatThrownBy(() -> locked(Map.of(RegistryAccess.TOKEN, "hunter2")).schema(7))
                .isInstanceOf(RegistryUnavailableException.class)
                .hasMessageContaining(RegistryAccess.TOKEN)
                .hasMessageNotContaining("hunter2");
    }

    private RegistryClient locked(Map<String, String> environment) {
        return new RegistryClient(address.resolve("locked"), new RegistryAccess(environment), Duration.ofMinutes(1));
    }

    @Test
    void remembersHitsButNotMisses() {
        replies.put("/schemas/ids/7", new Reply(404, NOT_FOUND));
        assertThat(client.schema(7)).isEmpty();

        replies.put("/schemas/ids/7", new Reply(200, "{'schema':'\\'int\\''}"));
        assertThat(client.schema(7)).contains(INT);
        assertThat(client.schema(7)).contains(INT);
        assertThat(requests).hasSize(2);
    }

    @Test
    void registersOnceUnderAnEscapedSubject() {
        replies.put("/subjects/a%20b%2Fc/versions", new Reply(200, "{'id':12}"));

        assertThat(client.register("a b/c", INT)).isEqualTo(12);
        assertThat(client.register("a b/c", INT)).isEqualTo(12);
        assertThat(requests).hasSize(1);
    }

    @Test
    void aRefusalCarriesTheRegistrysReason() {
        replies.put("/subjects/s/versions", new Reply(409, "{'error_code':409,'message':'x has no default'}"));

        assertThatThrownBy(() -> client.register("s", INT))
                .isInstanceOf(SchemaRefusedException.class)
                .hasMessageContaining("x has no default");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            500 | {'error_code':50001}
            401 | {'error_code':401}
            403 | {'error_code':40301}
            404 | {'error_code':404}
            404 | <html>Not found</html>
            200 | <html>Sign in</html>
            200 | {}
            """)
    void anOutageIsNotABadRecord(int status, String body) {
        replies.put("/schemas/ids/7", new Reply(status, body));
        replies.put("/subjects/s/versions", new Reply(status, body));

        assertThatThrownBy(() -> new WireFormat(client).decode(RECORD_OF_SCHEMA_7, new RecordHeaders()))
                .isInstanceOf(RegistryUnavailableException.class);
        assertThatThrownBy(() -> client.register("s", INT)).isInstanceOf(RegistryUnavailableException.class);
    }

    @Test
    void anAnswerThatStallsIsAnOutage() {
        RegistryClient impatient = new RegistryClient(address.resolve("stalled"), Duration.ofMillis(200));

        assertThatThrownBy(() -> impatient.schema(7)).isInstanceOf(RegistryUnavailableException.class);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {'schemaType':'PROTOBUF','schema':'message M {}'}  | schema id 7 is PROTOBUF, not Avro
            {'schema':'{oops'}                                 | schema id 7 is not valid Avro
            {'schema':'\\'a.B\\'','references':[{'name':'a.B'}]} | schema id 7 refers to other schemas
            """)
    void anUnusableSchemaMakesTheRecordUnreadable(String body, String reason) {
        replies.put("/schemas/ids/7", new Reply(200, body));

        assertThatThrownBy(() -> new WireFormat(client).decode(RECORD_OF_SCHEMA_7, new RecordHeaders()))
                .isInstanceOf(UnreadableRecordException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void aRegistryWithoutGuidsKnowsNoneButAWrongAddressIsAnOutage() {
        UUID guid = new UUID(1, 2);
        assertThatThrownBy(() -> client.schema(guid)).isInstanceOf(RegistryUnavailableException.class);

        replies.put("/schemas/ids/" + Integer.MAX_VALUE, new Reply(404, NOT_FOUND));
        assertThat(client.schema(guid)).isEmpty();
    }
}
