package io.hubdrift.history.digest;

import io.hubdrift.base.TerminalText;
import io.hubdrift.history.digest.Digest.Bullet;
import io.hubdrift.history.digest.Digest.Chapter;
import io.hubdrift.history.digest.Digest.Topic;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The markups of a digest. In both, whatever a name holds stays text. */
public enum DigestFormat {
    MARKDOWN,
    /** A whole page that fetches nothing, so that it can be attached to a mail or pasted into one. */
    HTML;

    private static final String TITLE = "Collaboration digest";

    private static final String PAGE = """
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>%s</title>
            <style>
            body { font: 16px/1.5 system-ui, sans-serif; color: #1c2430; background: #fff; overflow-wrap: anywhere;
              max-width: 46rem; margin: 2rem auto; padding: 0 1rem; }
            h2 { margin-top: 2rem; padding-top: 1rem; border-top: 1px solid #d5dae1; }
            h3 { margin: 1.5rem 0 0.25rem; color: #24509a; }
            p, ul, li { margin: 0.4rem 0; }
            ul { padding-left: 1.25rem; }
            </style>
            </head>
            <body>
            %s</body>
            </html>
            """;

    /** CommonMark's and GitHub's signs, and what starts a link. An underscore within a word means nothing. */
    private static final Pattern MARKDOWN_SIGNS = Pattern.compile(
            "[\\\\`*\\[\\]|~#$]|(?<!\\p{Alnum})_|_(?!\\p{Alnum})|:(?=//|[\\w+-]*[a-z][\\w+-]*:)|(?<=\\b(?i:www))\\.");

    /** No backslash stops a mention, but a word joiner does. */
    private static final Pattern MENTION = Pattern.compile("(?<!\\w)@");

    public String write(Digest digest) {
        StringBuilder text = new StringBuilder(heading(1, TITLE));
        for (Chapter chapter : digest.chapters()) {
            text.append(heading(2, chapter.title())).append(paragraph(chapter.summary()));
            for (Topic topic : chapter.topics()) {
                text.append(heading(3, topic.heading()))
                        .append(list(topic.bullets()))
                        .append(paragraph(topic.remark()));
            }
        }
        return this == HTML ? PAGE.formatted(TITLE, text) : text.substring(1);
    }

    private String heading(int level, String text) {
        return this == HTML
                ? element("h" + level, escaped(text)) + "\n"
                : "\n" + "#".repeat(level) + " " + escaped(text) + "\n";
    }

    private String paragraph(String text) {
        if (text.isEmpty()) {
            return "";
        }
        return this == HTML ? element("p", escaped(text)) + "\n" : "\n" + escaped(text) + "\n";
    }

    private String list(List<Bullet> bullets) {
        if (bullets.isEmpty()) {
            return "";
        }
        String items = bullets.stream().map(this::item).collect(Collectors.joining());
        return this == HTML ? element("ul", "\n" + items) + "\n" : "\n" + items;
    }

    private String item(Bullet bullet) {
        String subject = escaped(bullet.subject().strip());
        String stressed = this == HTML ? element("strong", subject) : "**" + subject + "**";
        String text = (bullet.window().isEmpty() ? "" : escaped(bullet.window()) + ": ")
                + (subject.isEmpty() ? "" : stressed)
                + escaped(bullet.rest());
        return (this == HTML ? element("li", text) : "- " + text) + "\n";
    }

    private static String element(String name, String html) {
        return "<" + name + ">" + html + "</" + name + ">";
    }

    private String escaped(String text) {
        String html = TerminalText.visible(text)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;");
        return this == HTML
                ? html
                : MENTION.matcher(MARKDOWN_SIGNS.matcher(html).replaceAll("\\\\$0"))
                        .replaceAll("@\u2060");
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
