package org.shadowfarm.analysis.report;

import java.util.function.Consumer;

/** A document for a terminal. */
public final class TextReport implements Document {
    private static final int COLUMNS = 110;

    private final StringBuilder text = new StringBuilder();
    private boolean afterHeading;

    private TextReport() {}

    /** What the author writes, with control characters, which a terminal would obey, made visible. */
    public static String of(Consumer<Document> author) {
        TextReport report = new TextReport();
        author.accept(report);
        return report.text.toString().replaceAll("[\\p{Cc}&&[^\\n]]", "\uFFFD");
    }

    @Override
    public void heading(String heading) {
        block(heading + "\n");
        afterHeading = true;
    }

    @Override
    public void paragraph(String paragraph) {
        block(paragraph.replaceAll("(.{1," + COLUMNS + "}|\\S+)(?: +|$)", "$1\n"));
    }

    @Override
    public void table(Table table) {
        block(table.toText());
    }

    private void block(String lines) {
        text.append(text.isEmpty() || afterHeading ? "" : "\n").append(lines);
        afterHeading = false;
    }
}
