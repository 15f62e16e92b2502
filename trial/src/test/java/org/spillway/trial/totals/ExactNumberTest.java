package org.spillway.trial.totals;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExactNumberTest {
    @Property(tries = 2000, seed = "1")
    void aQuotientIsTheNearestDoubleToTheTrueOne(@ForAll long seed, @ForAll @LongRange(min = 1) long divisor) {
        Random random = new Random(seed);
        double a = random.nextGaussian() * Math.pow(10, random.nextInt(60) - 45);
        double b = random.nextGaussian();
        double c = random.nextGaussian() * 1e8;
        BigDecimal truth = new BigDecimal(a)
                .multiply(new BigDecimal(b))
                .subtract(new BigDecimal(c))
                .divide(BigDecimal.valueOf(divisor), new MathContext(300));

        assertThat(ExactNumber.of(a)
                        .times(ExactNumber.of(b))
                        .minus(ExactNumber.of(c))
                        .over(divisor))
                .isEqualTo(Double.parseDouble(truth.toString()));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.1, -1e15, Double.MIN_VALUE, 1e-310, Double.MIN_NORMAL})
    void anyValueSurvivesALargeSumAndStorage(double value) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        ExactNumber.of(value).plus(ExactNumber.of(1e15)).write(new DataOutputStream(bytes));
        ExactNumber read = ExactNumber.read(new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())));

        assertThat(read.minus(ExactNumber.of(1e15)).over(1)).isEqualTo(value);
    }
}
