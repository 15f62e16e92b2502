package org.spillway.reporting.html;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.spillway.reporting.markup.Markup.tag;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import org.spillway.reporting.document.Document;
import org.spillway.reporting.document.Section;
import org.spillway.reporting.document.TrialDocument;
import org.spillway.reporting.markup.Markup;

/** The board's report: one file that loads nothing. The same document gives the same bytes. */
public final class HtmlRenderer {
    private static final String STYLE = styleSheet();

    private final TrialDocument document;

    public HtmlRenderer(TrialDocument document) {
        this.document = document;
    }

    /** The content security policy that the page carries: nothing may load or run but its own style. */
    public String policy() {
        try {
            byte[] hash = MessageDigest.getInstance("SHA-256").digest(style().getBytes(UTF_8));
            return "default-src 'none'; style-src 'sha256-"
                    + Base64.getEncoder().encodeToString(hash)
                    + "'; img-src data:; base-uri 'none'; form-action 'none'";
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    public String html() {
        Markup head = tag(
                "head",
                tag("meta").with("charset", "utf-8"),
                tag("meta").with("http-equiv", "Content-Security-Policy").with("content", policy()),
                tag("meta").with("name", "viewport").with("content", "width=device-width, initial-scale=1"),
                tag("title", document.marking() + ": " + document.content().title()),
                // Or the browser would ask a server for one.
                tag("link").with("rel", "icon").with("href", "data:,"),
                Markup.style(style()));
        Long offset = document.asOf().offset();
        Markup banner = tag(
                "header",
                tag(
                        "p.marking",
                        tag("b", document.marking()),
                        " ",
                        tag("span", document.trial() + (offset == null ? "" : " · data cut " + offset))));
        return "<!DOCTYPE html>\n"
                + tag("html", head, tag(document.closed() ? "body.unblinded" : "body", banner, main()))
                        .with("lang", "en");
    }

    private Markup main() {
        Document content = document.content();
        Markup front = tag(
                "div.front",
                tag("p.kicker", (document.closed() ? "Closed" : "Open") + " report to the monitoring board"),
                tag("h1", content.title()),
                tag("p.cut", document.cut()));
        content.in(Section.Part.SUMMARY).forEach(section -> front.add(section(section, "")));
        Markup contents = tag("ul");
        Markup main = tag("main", front, tag("nav", contents).with("aria-label", "Contents"));
        Markup appendix = tag("div.appendix", tag("p.kicker", "Appendix: the statistician's detail"))
                .with("id", "appendix");
        for (Section.Part part : List.of(Section.Part.BODY, Section.Part.APPENDIX)) {
            boolean body = part == Section.Part.BODY;
            int count = 0;
            for (Section section : content.in(part)) {
                String number = (body ? "" : "A") + ++count;
                contents.add(tag("li", number + " ", tag("a", section.title()).with("href", "#" + section.id())));
                (body ? main : appendix).add(section(section, number));
            }
        }
        return main.add(appendix);
    }

    private Markup section(Section section, String number) {
        Markup element = tag(
                        section.fixedSample() ? "section.fixed" : "section",
                        tag("h2", number.isEmpty() ? List.of() : List.of(tag("span", number), " "), section.title()))
                .with("id", section.id());
        HtmlBlocks blocks = new HtmlBlocks(document, section.title(), element);
        section.blocks().forEach(block -> block.accept(blocks));
        return element;
    }

    private String style() {
        return STYLE + "@page { @bottom-left { content: \"" + document.marking()
                + "\"; font: bold 8pt sans-serif; } }\n";
    }

    private static String styleSheet() {
        try (InputStream in = requireNonNull(HtmlRenderer.class.getResourceAsStream("board.css"))) {
            // A browser hashes the text after it has made the line ends alike.
            return new String(in.readAllBytes(), UTF_8).replace("\r", "");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
