package io.hubdrift.people;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells the domain of a mail address that belongs to an organisation from that of a provider which anyone may use. */
public final class MailDomains {
    private static final Pattern ADDRESS = Pattern.compile("[^@\\s]++@([^@\\s.]++(?:\\.[^@\\s.]++)++)");
    private static final Pattern FREE =
            Pattern.compile("(gmail|googlemail|yahoo|ymail|rocketmail|hotmail|outlook|live|msn|aol|icloud|me|mac|gmx"
                    + "|yandex|ya|protonmail|proton|fastmail|zoho|zohomail|tutanota|tuta|posteo|mail|email|inbox"
                    + "|qq|foxmail|163|126|yeah|sina|sohu|aliyun|naver|daum|hanmail|rediffmail|seznam|hey|duck|pobox)"
                    + "\\.((com?|net)\\.)?[a-z]{2,3}"
                    + "|pm\\.me|web\\.de|t-online\\.de|mailbox\\.org|(free|orange|wanadoo)\\.fr|laposte\\.net"
                    + "|libero\\.it|(wp|o2|onet)\\.pl|(bk|list|rambler)\\.ru|(comcast|att|verizon|riseup)\\.net"
                    + "|btinternet\\.com|users\\.noreply\\.git(hub|lab)\\.com");

    private MailDomains() {}

    static boolean isAddress(String id) {
        return ADDRESS.matcher(id).matches();
    }

    /** The domain, in lower case. It is empty for a free provider's, and for an id that is no address. */
    public static String organisationOf(String id) {
        Matcher address = ADDRESS.matcher(id);
        String domain = address.matches() ? address.group(1).toLowerCase(Locale.ROOT) : "";
        return FREE.matcher(domain).matches() ? "" : domain;
    }
}
