package io.hubdrift.file.format;

import io.hubdrift.base.BadInputException;
import io.hubdrift.base.NumberSyntax;
import io.hubdrift.event.time.EpochUnit;
import java.util.List;

/**
 * Chooses one unit for all the epoch numbers of a file, by the largest of them. Read each by its own size, the
 * milliseconds of 1969 to 1973 would pass for seconds.
 */
final class EpochUnitDetector {
    private static final List<EpochUnit> UNITS = List.of(EpochUnit.S, EpochUnit.MS, EpochUnit.US, EpochUnit.NS);

    /** Seconds have ten digits from 2001 to 2286, and each smaller unit has three more. */
    private static final int DIGITS_OF_SECONDS = 10;

    private int mostDigits;
    private boolean areAllRecent = true;
    private boolean hasAncientSeconds;
    private boolean hasExponent;

    /** Takes any time, and says whether it is a number. */
    boolean survey(String time) {
        int start = time.charAt(0) == '-' ? 1 : 0;
        int end = start;
        while (end < time.length() && time.charAt(end) >= '0' && time.charAt(end) <= '9') {
            end++;
        }
        if (end == start
                || (end < time.length()
                        && !(time.charAt(end) == '.' && NumberSyntax.isDigits(time.substring(end + 1))))) {
            // The size of a number such as 1.7e12 does not show in its digits.
            hasExponent |= (time.indexOf('e') > 0 || time.indexOf('E') > 0) && NumberSyntax.isNumber(time);
            return false;
        }
        int digits = end - start;
        mostDigits = Math.max(mostDigits, digits);
        areAllRecent &= start == 0
                && digits >= DIGITS_OF_SECONDS
                && digits % 3 == DIGITS_OF_SECONDS % 3
                && time.charAt(0) < '5';
        hasAncientSeconds |= start == 1 && digits == DIGITS_OF_SECONDS + 1 && time.charAt(1) > '1';
        return true;
    }

    /** {@link EpochUnit#AUTO} if each number shows its own unit, as where exports of this century were joined. */
    EpochUnit unit() {
        EpochUnit unit = UNITS.get(Math.min(UNITS.size() - 1, Math.max(0, (mostDigits - DIGITS_OF_SECONDS + 1) / 3)));
        if (unit == EpochUnit.S && hasAncientSeconds) {
            throw new BadInputException(
                    "its times may be milliseconds before 1970, or seconds in the Middle Ages; give "
                            + "--time-unit ms or s");
        }
        return areAllRecent || hasExponent ? EpochUnit.AUTO : unit;
    }
}
