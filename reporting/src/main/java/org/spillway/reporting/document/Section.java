package org.spillway.reporting.document;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Blocks under a heading.
 *
 * @param id holds no user's text
 * @param fixedSample whether its intervals hold for one planned analysis only
 * @param analysis the name of the one that it is about, if it is about one
 */
public record Section(
        String id,
        String title,
        Part part,
        boolean fixedSample,
        @Nullable String analysis,
        List<Block> blocks) {
    /** Where it stands. */
    public enum Part implements LowerCaseEnum {
        /** The first page. */
        SUMMARY,
        /** What a board reads. */
        BODY,
        /** The statistician's detail. */
        APPENDIX,
        /** Tables for programs, which are never drawn. */
        DATA
    }
}
