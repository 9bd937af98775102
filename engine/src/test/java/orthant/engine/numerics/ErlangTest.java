package orthant.engine.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ErlangTest {
    /** Erlang B is the chance of the top state of a Poisson law cut off at the servers. */
    @ParameterizedTest
    @CsvSource({"1, 0.5", "10, 8.355", "400, 600", "1000, 950", "1000000, 1003000", "10000000, 9990000"})
    void lossIsATruncatedPoissonChance(int servers, double offered) {
        PoissonDistribution busy = PoissonDistribution.of(offered);
        assertThat(Erlang.loss(servers, offered))
                .isCloseTo(busy.probability(servers) / busy.cumulativeProbability(servers), withinPercentage(1e-7));
    }

    @Test
    void aVastIdlePoolLosesNobody() {
        assertThat(Erlang.loss(10_000_000, 5_000_000)).isZero();
    }
}
