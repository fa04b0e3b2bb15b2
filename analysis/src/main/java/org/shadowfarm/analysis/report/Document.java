package org.shadowfarm.analysis.report;

/** Where a result is told, once for the terminal and the report alike. All strings are text, never markup. */
public interface Document {
    void heading(String text);

    void paragraph(String text);

    void table(Table table);
}
