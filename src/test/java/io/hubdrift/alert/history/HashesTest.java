package io.hubdrift.alert.history;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class HashesTest {
    @Test
    void theStoredHashesNeverChange() {
        assertThat(Hashes.ofTie(Hashes.ofNode("ada"), Hashes.ofNode("😀"))).isEqualTo(0x67c62234e5db3688L);
    }
}
