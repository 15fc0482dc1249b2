package io.hubdrift.delivery;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;

/** Writes a text as each chat service takes it: within its size limit, and with no mention, link or markup. */
final class ChatBodies {
    /** Of a section's text. */
    private static final int SLACK_CHARS = 3000;

    private static final int DISCORD_CHARS = 2000;
    private static final int DISCORD_SUPPRESS_EMBEDS = 1 << 2;

    /** Half of the 28 KB that Teams allows, so that it fits in UTF-16 too. */
    private static final int TEAMS_BYTES = 14_000;

    /** The places where an unseen character breaks a URL, a call to everybody, a tag or a card's date function. */
    private static final Pattern ACTIVE = Pattern.compile(
            "(?i)(?<=:)(?=//)|(?<=\\bwww)(?=\\.)|(?<=@)(?=everyone|here|channel)|(?<=<)(?=/?[a-z])|(?<=\\{)(?=\\{)");

    private static final String WORD_JOINER = "\u2060";

    /** A colon matters only where it may start an emoji's name. */
    private static final Pattern DISCORD_MARKUP = Pattern.compile("[\\\\*_~`|<>\\[\\]#/]|:(?=[\\w+-]+:(?!\\d\\dZ))");

    private ChatBodies() {}

    /** The block is what is shown, as only plain_text is safe from automatic links. The text is for notifications. */
    static String slack(ChatText chat) {
        String text = slackText(chat.linesWithin(lines -> slackText(lines).length() <= SLACK_CHARS));
        ObjectNode body = JsonNodeFactory.instance
                .objectNode()
                .put("text", text)
                .put("mrkdwn", false)
                .put("parse", "none")
                .put("unfurl_links", false)
                .put("unfurl_media", false);
        body.putArray("blocks")
                .addObject()
                .put("type", "section")
                .putObject("text")
                .put("type", "plain_text")
                .put("emoji", false)
                .put("text", text);
        return body.toString();
    }

    static String discord(ChatText chat) {
        String text = discordText(chat.linesWithin(lines -> discordText(lines).length() <= DISCORD_CHARS));
        ObjectNode body =
                JsonNodeFactory.instance.objectNode().put("content", text).put("flags", DISCORD_SUPPRESS_EMBEDS);
        body.putObject("allowed_mentions").putArray("parse");
        return body.toString();
    }

    static String teams(ChatText chat) {
        return card(chat.linesWithin(lines -> card(lines).getBytes(StandardCharsets.UTF_8).length <= TEAMS_BYTES));
    }

    /** Between angle brackets, an id could ring a whole channel or pose as a link. */
    private static String slackText(List<String> lines) {
        return inert(String.join("\n", lines)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;"));
    }

    private static String discordText(List<String> lines) {
        return "**"
                + DISCORD_MARKUP
                        .matcher(inert(String.join("\n", lines)))
                        .replaceAll("\\\\$0")
                        .replaceFirst("\n", "**\n");
    }

    /** An Adaptive Card. Unlike a TextBlock, a TextRun is not read as Markdown. */
    private static String card(List<String> lines) {
        ObjectNode message = JsonNodeFactory.instance.objectNode().put("type", "message");
        ArrayNode blocks = message.putArray("attachments")
                .addObject()
                .put("contentType", "application/vnd.microsoft.card.adaptive")
                .putNull("contentUrl")
                .putObject("content")
                .put("$schema", "http://adaptivecards.io/schemas/adaptive-card.json")
                .put("type", "AdaptiveCard")
                .put("version", "1.2")
                .putArray("body");
        for (String line : lines) {
            ObjectNode run = blocks.addObject()
                    .put("type", "RichTextBlock")
                    .putArray("inlines")
                    .addObject()
                    .put("type", "TextRun")
                    .put("text", inert(line));
            if (blocks.size() == 1) {
                run.put("weight", "bolder");
            }
        }
        return message.toString();
    }

    private static String inert(String text) {
        return ACTIVE.matcher(text).replaceAll(WORD_JOINER);
    }
}
