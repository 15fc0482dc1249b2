package io.hubdrift.web;

import com.sun.net.httpserver.HttpExchange;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Checks an HTTP request's token, host name and origin, to decide whether it may be answered. */
public final class AccessControl {
    private static final Pattern LOCAL_HOST =
            Pattern.compile("(?i)(([\\w-]+\\.)*localhost\\.?|[\\d.]*|\\[[\\da-f:.]+])(:\\d+)?");

    private final @Nullable String token;
    private final boolean isOnLoopback;

    public AccessControl(@Nullable String token, boolean isOnLoopback) {
        this.token = token;
        this.isOnLoopback = isOnLoopback;
    }

    /** Throws unless the request may be answered. */
    public void check(HttpExchange exchange) {
        if (token != null) {
            if (!MessageDigest.isEqual(
                    offered(header(exchange, "Authorization")).getBytes(StandardCharsets.UTF_8),
                    token.getBytes(StandardCharsets.UTF_8))) {
                // A browser cannot send a bearer token for a page, but will ask for a password.
                exchange.getResponseHeaders().add("WWW-Authenticate", "Basic realm=\"Hubdrift\", charset=\"UTF-8\"");
                exchange.getResponseHeaders().add("WWW-Authenticate", "Bearer realm=\"Hubdrift\"");
                throw new HttpException(401, "give the --http-token as a bearer token, or as the password of any user");
            }
        } else if (isOnLoopback && !LOCAL_HOST.matcher(header(exchange, "Host")).matches()) {
            // Any web site can point a name of its own at 127.0.0.1, and read through its visitor's browser.
            throw new HttpException(403, "ask for localhost or 127.0.0.1; other host names need an --http-token");
        }
    }

    /**
     * Throws if a browser sends the request for another site's page, to which it would add the user's password.
     * Programs send neither header.
     */
    public void checkOrigin(HttpExchange exchange) {
        String site = header(exchange, "Sec-Fetch-Site");
        String origin = header(exchange, "Origin");
        if (site.isEmpty() && origin.isEmpty()) {
            return;
        }
        // Over plain HTTP to another machine, a browser sends only the origin. A proxy may have changed the host.
        String host = origin.replaceFirst("^https?://", "");
        boolean isOwn = site.isEmpty()
                ? host.equalsIgnoreCase(header(exchange, "Host"))
                        || host.equalsIgnoreCase(header(exchange, "X-Forwarded-Host"))
                : site.equals("same-origin");
        if (!isOwn) {
            throw new HttpException(403, "another site's page may not change anything here");
        }
        // A site that points a name of its own at this server has the same origin, wherever the server listens.
        if (token == null && !LOCAL_HOST.matcher(host).matches()) {
            throw new HttpException(
                    403, "open the page at localhost or an IP address; other host names need an --http-token to write");
        }
    }

    private static String offered(String authorization) {
        String[] words = authorization.strip().split(" +", 2);
        String value = words[words.length - 1];
        return switch (words[0].toLowerCase(Locale.ROOT)) {
            case "bearer" -> words.length == 2 ? value : "";
            case "basic" -> password(value);
            default -> "";
        };
    }

    private static String password(String base64) {
        try {
            String pair = new String(Base64.getDecoder().decode(base64), StandardCharsets.UTF_8);
            return pair.substring(pair.indexOf(':') + 1);
        } catch (IllegalArgumentException e) {
            return "";
        }
    }

    private static String header(HttpExchange exchange, String name) {
        return Objects.toString(exchange.getRequestHeaders().getFirst(name), "");
    }
}
