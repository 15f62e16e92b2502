package org.spillway.ingest.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.Map;
import java.util.regex.Pattern;
import org.spillway.trial.input.InputException;

/**
 * How a file's bytes stand for text. The whole file is checked, since its only accent may be on its last line.
 *
 * @param mark the length of its byte-order mark
 * @param guessed true if nothing in the file confirms it
 */
record TextEncoding(Charset charset, int mark, boolean guessed) {
    private static final int BLOCK = 1 << 16;

    /** How the data files of statistical programs begin. */
    private static final Map<Pattern, String> PROGRAMS = Map.of(
            Pattern.compile("<stata_dta>|[\\x66-\\x73][\\x01\\x02]\\x01"),
            "a Stata",
            Pattern.compile("\\$FL[23]@"),
            "an SPSS",
            Pattern.compile("\\x00{12}\\xc2\\xea\\x81\\x60|HEADER RECORD\\*{7}"),
            "a SAS",
            Pattern.compile("(RD[XA][23]\n)?X\n\\x00{3}[\\x02\\x03]"),
            "an R data",
            Pattern.compile("PAR1\\x15|ARROW1\\x00"),
            "a Parquet or Arrow");

    static TextEncoding of(TextFile.Bytes bytes) throws IOException {
        String start;
        try (InputStream in = bytes.open()) {
            start = new String(in.readNBytes(512), ISO_8859_1);
        }
        TextEncoding marked = marked(start);
        Scan scan = scan(bytes, marked.charset);
        if (scan.valid) {
            return marked;
        }
        if (marked.equals(new TextEncoding(UTF_8, 0, false)) && !scan.accented) {
            Charset windows = Charset.forName("windows-1252");
            if (scan(bytes, windows).valid) {
                return new TextEncoding(windows, 0, true);
            }
        }
        throw new InputException(
                "", scan.line, "is not valid " + marked.charset + ", or mixes encodings. Save the file as UTF-8.");
    }

    private static TextEncoding marked(String start) {
        if (start.startsWith("PK\3\4")) {
            throw new InputException("is a workbook or an archive, not text. A workbook cannot come through a pipe.");
        }
        if (start.startsWith("\u00d0\u00cf\21\u00e0")) {
            throw new InputException(
                    "is an old .xls workbook, or one with a password. Save it as .xlsx or CSV, without a password.");
        }
        if (start.startsWith("\37\u008b")) {
            throw new InputException(
                    "is compressed, not text. Unpack it first or, if it is an .rds or .RData file, save the table with write.csv.");
        }
        PROGRAMS.forEach((signature, program) -> {
            if (signature.matcher(start).lookingAt()) {
                throw new InputException(
                        "is " + program
                                + " file, which Spillway does not read. Save the table from there as CSV, or in R use write.csv.");
            }
        });
        if (start.startsWith("\u00ef\u00bb\u00bf")) {
            return new TextEncoding(UTF_8, 3, false);
        }
        if (start.startsWith("\u00ff\u00fe") || start.startsWith("\u00fe\u00ff")) {
            return new TextEncoding(start.charAt(0) == 0xff ? UTF_16LE : UTF_16BE, 2, false);
        }
        // Without its mark, UTF-16 shows in the zero half of each Latin letter.
        int[] zeros = new int[2];
        for (int i = 0; i < start.length(); i++) {
            zeros[i % 2] += start.charAt(i) == 0 ? 1 : 0;
        }
        if (Math.abs(zeros[0] - zeros[1]) > start.length() / 4) {
            return new TextEncoding(zeros[1] > zeros[0] ? UTF_16LE : UTF_16BE, 0, false);
        }
        return new TextEncoding(UTF_8, 0, false);
    }

    private static Scan scan(TextFile.Bytes bytes, Charset charset) throws IOException {
        Scan scan = new Scan();
        CharsetDecoder decoder = charset.newDecoder();
        ByteBuffer raw = ByteBuffer.allocate(BLOCK);
        CharBuffer text = CharBuffer.allocate(BLOCK);
        try (InputStream in = bytes.open()) {
            for (boolean end = false; !end; raw.compact()) {
                int read = in.read(raw.array(), raw.position(), raw.remaining());
                end = read < 0;
                raw.position(raw.position() + Math.max(read, 0)).flip();
                CoderResult result;
                do {
                    result = decoder.decode(raw, text.clear(), end);
                    scan.take(text.array(), text.position());
                    if (result.isError()) {
                        scan.valid = false;
                        raw.position(raw.position() + result.length());
                    }
                } while (!result.isUnderflow());
            }
        }
        return scan;
    }

    private static final class Scan {
        boolean valid = true;

        /** Whether any character outside ASCII decoded well. */
        boolean accented;

        /** The line of the first fault. */
        long line = 1;

        private char previous;

        void take(char[] text, int length) {
            for (int i = 0; i < length; i++) {
                char c = text[i];
                if (c > 127) {
                    accented = true;
                } else if (c == 0) {
                    throw new InputException("", line, "has a zero byte, so it is damaged or is not text");
                } else if (c <= '\r' && valid) {
                    line += c == '\r' || (c == '\n' && (i > 0 ? text[i - 1] : previous) != '\r') ? 1 : 0;
                }
            }
            previous = length > 0 ? text[length - 1] : previous;
        }
    }
}
