package io.hubdrift.alert.history;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class IdHashesTest {
    @Test
    void theStoredHashesNeverChange() {
        assertThat(IdHashes.ofTie(IdHashes.ofNode("ada"), IdHashes.ofNode("😀")))
                .isEqualTo(0x67c62234e5db3688L);
    }
}
