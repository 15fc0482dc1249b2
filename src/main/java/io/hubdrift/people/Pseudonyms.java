package io.hubdrift.people;

import io.hubdrift.base.BadInputException;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.util.HexFormat;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/**
 * Replaces ids by keyed hashes. A pseudonym is {@code p-}, 80 bits of the id's HMAC-SHA256, and a <i>tag</i> of 16 bits
 * that depends on the key alone. Two of 100 million people share one with a chance of 4 in a billion.
 *
 * <p>The tag makes a pseudonym recognisable. So it is never hashed a second time, wherever it was made, and one from
 * another key is refused rather than taken for a stranger. Pseudonyms are stored, so none of this may change.
 */
public final class Pseudonyms {
    private static final int MIN_KEY_CHARS = 16;
    private static final String HMAC = "HmacSHA256";
    private static final String OF_PERSON = "p-";
    private static final String OF_EVENT = "e-";
    private static final int HASH_BYTES = 10;
    private static final int TAG_AT = OF_PERSON.length() + 2 * HASH_BYTES;
    private static final int TAG_CHARS = 4;
    private static final int LENGTH = TAG_AT + TAG_CHARS;

    @SuppressWarnings("ThreadLocalUsage") // Each key needs its own.
    private final ThreadLocal<Mac> macs;

    private final boolean keepsDomains;
    private final String fingerprint;
    private final String tag;
    private final RecentIds<String> recent = new RecentIds<>(this::hashed);

    /**
     * Refuses a key that is short enough to guess.
     *
     * @param keepsDomains whether the pseudonym of an address ends with its organisation's domain, to group by
     */
    public Pseudonyms(String key, boolean keepsDomains) {
        String secret = key.strip();
        if (secret.length() < MIN_KEY_CHARS) {
            throw new BadInputException("--pseudonym-key must have at least " + MIN_KEY_CHARS
                    + " characters; 'openssl rand -hex 32' makes a good one");
        }
        this.keepsDomains = keepsDomains;
        macs = ThreadLocal.withInitial(() -> mac(secret));
        fingerprint = hash(keepsDomains ? "key with domains" : "key");
        tag = fingerprint.substring(0, TAG_CHARS);
    }

    /** Tells this key from another, and gives nothing of it away. */
    public String fingerprint() {
        return fingerprint;
    }

    public String ofPerson(String id) {
        return isOwn(id, OF_PERSON) ? id : recent.get(id);
    }

    /** Of an event's id or its via. An empty one stays empty. */
    public String ofEvent(String id) {
        return id.isEmpty() || isOwn(id, OF_EVENT) ? id : OF_EVENT + hash(OF_EVENT + id) + tag;
    }

    /** Whether an id is a person's pseudonym, by any key. */
    public static boolean isPseudonym(String id) {
        return hasShape(id, OF_PERSON);
    }

    /** Whether it is a pseudonym that this key has not made. */
    public boolean isForeign(String id) {
        return isPseudonym(id) && !id.startsWith(tag, TAG_AT);
    }

    private String hashed(String id) {
        String domain = keepsDomains ? MailDomains.organisationOf(id) : "";
        return OF_PERSON + hash(OF_PERSON + id) + tag + (domain.isEmpty() ? "" : "@" + domain);
    }

    private boolean isOwn(String id, String prefix) {
        return id.startsWith(tag, TAG_AT) && hasShape(id, prefix);
    }

    private static boolean hasShape(String id, String prefix) {
        boolean fits = id.startsWith(prefix) && (id.length() == LENGTH || id.startsWith("@", LENGTH));
        for (int i = prefix.length(); fits && i < LENGTH; i++) {
            fits = HexFormat.isHexDigit(id.charAt(i));
        }
        return fits;
    }

    private String hash(String text) {
        return HexFormat.of().formatHex(macs.get().doFinal(text.getBytes(StandardCharsets.UTF_8)), 0, HASH_BYTES);
    }

    private static Mac mac(String secret) {
        try {
            Mac mac = Mac.getInstance(HMAC);
            mac.init(new SecretKeySpec(secret.getBytes(StandardCharsets.UTF_8), HMAC));
            return mac;
        } catch (GeneralSecurityException e) {
            throw new AssertionError("every Java has " + HMAC, e);
        }
    }
}
