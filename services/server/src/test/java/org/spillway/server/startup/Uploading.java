package org.spillway.server.startup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Sends files as a browser does. An option is written name=value. */
final class Uploading {
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private Uploading() {}

    static JsonNode ok(HttpResponse<String> answer) {
        assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
        return Http.parse(answer.body());
    }

    static HttpResponse<String> upload(Http caller, String path, String name, String text, String... options) {
        return upload(caller, path, name, text.getBytes(UTF_8), options);
    }

    static HttpResponse<String> upload(Http caller, String path, String name, byte[] file, String... options) {
        String part = "--cut\r\nContent-Disposition: form-data; name=\"";
        String fields = Stream.of(options)
                .map(option -> part + option.replaceFirst("=", "\"\r\n\r\n") + "\r\n")
                .collect(Collectors.joining());
        return send(
                caller,
                path,
                HttpRequest.BodyPublishers.concat(
                        HttpRequest.BodyPublishers.ofString(
                                fields + part + "file\"; filename=\"" + name + "\"\r\n\r\n"),
                        HttpRequest.BodyPublishers.ofByteArray(file),
                        HttpRequest.BodyPublishers.ofString("\r\n--cut--\r\n")));
    }

    static HttpResponse<String> send(Http caller, String path, HttpRequest.BodyPublisher body) {
        HttpRequest request = HttpRequest.newBuilder(caller.base().resolve("/api/v1/trials/" + path))
                .header("Authorization", "Bearer " + caller.token())
                .header("Content-Type", "multipart/form-data; boundary=cut")
                .POST(body)
                .build();
        return CLIENT.sendAsync(request, HttpResponse.BodyHandlers.ofString()).join();
    }
}
