package io.hubdrift.alert.rule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class NegativeBinomialTest {
    @Test
    void aShapeOfOneIsGeometric() {
        assertThat(new NegativeBinomial(3, 1).ofAtLeast(5)).isCloseTo(Math.pow(0.75, 5), within(1e-12));
        assertThat(new NegativeBinomial(3, 1).ofAtMost(0)).isCloseTo(0.25, within(1e-12));
    }

    @Property(seed = "1", tries = 5000)
    void theTailsAddUpAtAnySize(@ForAll long seed) {
        Random random = new Random(seed);
        NegativeBinomial chance =
                new NegativeBinomial(Math.pow(10, random.nextDouble(-7, 9)), Math.pow(2, random.nextDouble(-5, 4)));
        double count = Math.floor(Math.pow(10, random.nextDouble(-1, 9)));

        assertThat(chance.ofAtMost(count) + chance.ofAtLeast(count + 1)).isCloseTo(1, within(1e-5));
    }
}
