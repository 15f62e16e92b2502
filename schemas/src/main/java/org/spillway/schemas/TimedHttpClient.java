package org.spillway.schemas;

import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * Every outgoing HTTP request. Its time limit covers the body, which a request's own does not. It follows no redirect,
 * which could lead a secret or a closed result anywhere.
 */
public final class TimedHttpClient {
    private static final Duration CONNECTING = Duration.ofSeconds(10);

    private final HttpClient client;
    private final Duration limit;

    /** With a null trust, Java's own authorities are trusted. */
    public TimedHttpClient(Duration limit, @Nullable SSLContext trust) {
        this.limit = limit;
        HttpClient.Builder builder = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .connectTimeout(Collections.min(List.of(limit, CONNECTING)));
        client = (trust == null ? builder : builder.sslContext(trust)).build();
    }

    /** Throws {@link HttpTimeoutException} at the limit. */
    public <T> HttpResponse<T> send(HttpRequest request, HttpResponse.BodyHandler<T> body)
            throws IOException, InterruptedException {
        CompletableFuture<HttpResponse<T>> pending = client.sendAsync(request, body);
        try {
            return pending.get(limit.toMillis(), TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
            throw new HttpTimeoutException("request timed out");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof IOException failure) {
                throw failure;
            }
            throw new IOException(e.getCause());
        } finally {
            pending.cancel(true);
        }
    }
}
