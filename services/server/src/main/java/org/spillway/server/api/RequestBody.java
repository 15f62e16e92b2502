package org.spillway.server.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.http.Context;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;

/** A request's body as text. Bytes that are not text are refused, because a replaced one would change an id. */
final class RequestBody {
    /** No route takes more. */
    static final int LARGEST = 16 << 20;

    private RequestBody() {}

    static String text(Context http, int limit) {
        return decode(bytes(http, limit));
    }

    static byte[] bytes(Context http, int limit) {
        String encoding = http.header("Content-Encoding");
        if (encoding != null && !encoding.equalsIgnoreCase("identity")) {
            throw new ApiException(
                    415, "The body is encoded as " + Spelling.quote(encoding) + ". Send it uncompressed.");
        }
        long declared = http.req().getContentLengthLong();
        RequestCapacity.of(http).body((int) (declared < 0 ? limit : Math.min(declared, limit)));
        try {
            InputStream in = http.bodyInputStream();
            byte[] body = in.readNBytes(limit);
            if (in.read() >= 0) {
                // A client that is still sending would see a broken connection, and not this answer.
                discard(in, 4L * limit);
                throw new ApiException(413, "The body is larger than " + limit + " bytes. Send it in parts.");
            }
            return body;
        } catch (IOException e) {
            throw new ApiException(400, "The body ended early. Nothing was stored.");
        }
    }

    /** Reads what is left, so that a client which is still sending sees the answer and not a broken connection. */
    static void skip(Context http) {
        try {
            discard(http.bodyInputStream(), LARGEST);
        } catch (IOException e) {
            http.header("Connection", "close");
        }
    }

    private static void discard(InputStream in, long most) throws IOException {
        byte[] buffer = new byte[1 << 16];
        long left = most;
        while (left > 0 && in.readNBytes(buffer, 0, buffer.length) == buffer.length) {
            left -= buffer.length;
        }
    }

    private static String decode(byte[] body) {
        int mark = body.length < 2 ? 0 : ByteBuffer.wrap(body).getChar();
        Charset charset = mark == 0xfeff || mark == 0xfffe ? StandardCharsets.UTF_16 : UTF_8;
        CharsetDecoder decoder = charset.newDecoder();
        CharBuffer text = CharBuffer.allocate(body.length);
        boolean broken = decoder.decode(ByteBuffer.wrap(body), text, true).isError();
        text.flip();
        if (broken) {
            throw new InputException(
                    "", 1 + text.chars().filter(c -> c == '\n').count(), "the text is not valid " + charset.name());
        }
        return text.toString();
    }
}
