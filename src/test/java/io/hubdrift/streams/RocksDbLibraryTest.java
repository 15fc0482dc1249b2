package io.hubdrift.streams;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hubdrift.base.BadInputException;
import org.junit.jupiter.api.Test;
import org.rocksdb.RocksDB;

class RocksDbLibraryTest {
    @Test
    void aPlatformThatIsLeftOutIsToldToAddTheVersionThatTheBuildUses() {
        RocksDB.loadLibrary();

        assertThatThrownBy(() -> RocksDbLibrary.requireBundled("librocksdbjni-linux-vax.so"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("linux-vax", "HUBDRIFT_CLASSPATH", "rocksdbjni:" + RocksDB.rocksdbVersion());
    }
}
