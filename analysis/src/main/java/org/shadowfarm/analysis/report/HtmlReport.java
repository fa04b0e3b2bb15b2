package org.shadowfarm.analysis.report;

import java.awt.image.BufferedImage;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.shadowfarm.common.Json;

/** A document with pictures, as a page that needs no script and nothing from outside its folder. */
public final class HtmlReport implements Document {
    private final OutputFolder folder;
    private final String title;
    private final StringBuilder body = new StringBuilder();
    private int figures;

    public HtmlReport(OutputFolder folder, String title) {
        this.folder = folder;
        this.title = title;
        element("h1", title);
    }

    @Override
    public void heading(String text) {
        element("h2", text);
    }

    @Override
    public void paragraph(String text) {
        element("p", text);
    }

    @Override
    public void table(Table table) {
        body.append("<div class=\"table\"><table>\n");
        String cell = "th";
        for (List<String> row : table.rows()) {
            body.append("<tr>");
            for (String text : row) {
                element(cell, text);
            }
            body.append("</tr>\n");
            cell = "td";
        }
        body.append("</table></div>\n");
    }

    /** Writes the picture at once, so that a report of many needs the memory of one. */
    public void figure(BufferedImage picture, String caption) {
        String name = "figure-" + ++figures + ".png";
        folder.write(name, picture);
        body.append("<figure><a href=\"%1$s\"><img src=\"%1$s\" alt=\"%2$s\"></a>".formatted(name, escape(caption)));
        element("figcaption", caption);
        body.append("</figure>\n");
    }

    /** Writes the page, and the result that it tells as {@code report.json}. */
    public void finish(Object result) {
        String page =
                """
                <!DOCTYPE html>
                <html lang="en">
                <head>
                <meta charset="utf-8">
                %s
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <link rel="icon" href="data:,">
                <title>%s</title>
                <style>
                %s</style>
                </head>
                <body>
                %s</body>
                </html>
                """.formatted(folder.signature(), escape(title), Resources.text(HtmlReport.class, "report.css"), body);
        folder.write("report.json", (Json.write(result) + "\n").getBytes(StandardCharsets.UTF_8));
        folder.write(OutputFolder.PAGE, page.getBytes(StandardCharsets.UTF_8));
    }

    private void element(String tag, String text) {
        body.append("<%1$s>%2$s</%1$s>".formatted(tag, escape(text))).append('\n');
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }
}
