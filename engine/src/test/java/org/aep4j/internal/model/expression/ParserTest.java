package org.aep4j.internal.model.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import org.aep4j.Aggregate;
import org.aep4j.InvalidInputException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParserTest {
    private static final List<String> NAMES = List.of("Zürich", "not a name", "min");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x1 + x2 * x3              | 14
            x1 - x2 – x3              | -5
            x3 / x1 / x1              | 1
            -x1^2                     | -4
            x1^x2^x1                  | 512
            x1^-2                     | 0.25
            (-x1)^3                   | -8
            x1 * -x2 + +1             | -5
            x3^1.5 + 8^(1/3)          | 10
            x1^0                      | 1
            min(x3, x2, 2.5) + min    | 6.5
            MAX(zürich, X2)           | 3
            abs(x1 − x2) × sqrt(x3)   | 2
            exp(log(x2)) + 1e1 + .5   | 13.5
            sin(x1)^2 + cos(x1)^2     | 1
            """)
    void followsTheRulesOfArithmetic(String text, double atTwoThreeFour) {
        assertThat(Aggregate.expression(text, NAMES).apply(2, 3, 4)).isCloseTo(atTwoThreeFour, within(1e-15 * 512));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ``                | 1  | expected a number
            x1 +              | 5  | its end
            x1 + * x2         | 6  | expected a number
            (x1 + x2          | 9  | expected an operator or )
            x1 + x2)          | 8  | or the end
            2 x1              | 3  | expected an operator
            x1 ** 2           | 4  | write a power with ^
            x1 + x4           | 6  | the variables are x1 to x3, Zürich, min
            x1 + tan(x2)      | 6  | there is no function tan
            min(x1)           | 7  | two or more arguments
            sqrt(x1, x2)      | 8  | expected an operator or )
            min(x1, 1,000)    | 11 | write 1,000 as 1000
            0,5 * x1          | 2  | expected an operator
            x1 / (2 - 2)      | 4  | divides by 0
            x1 + sqrt(-1)     | 6  | not a finite number
            x1 + 1e999        | 6  | not a finite number
            System.exit(1)    | 1  | there is no variable System
            """)
    void pointsAtTheColumnOfAMistake(String text, int column, String problem) {
        assertThatThrownBy(() -> Expression.parse(text, NAMES))
                .hasMessageStartingWith("aggregate has an error at column " + column + " ")
                .hasMessageContaining(problem);
    }

    @Test
    void refusesANameThatCouldMeanTwoRisks() {
        assertThatThrownBy(() -> Expression.parse("x2", List.of("x2", ""))).hasMessageContaining("marginal 1 or 2");
        assertThat(Aggregate.expression("A - a", List.of("a", "A")).apply(1, 5)).isEqualTo(4);
    }

    @Test
    void hasLimitsOnLengthAndNestingAndNoOthers() {
        assertThat(Aggregate.expression("x1" + "+x1".repeat(3332), 1).apply(1)).isEqualTo(3333);
        assertThat(Aggregate.expression("(".repeat(99) + "x1" + ")".repeat(99), 1)
                        .apply(7))
                .isEqualTo(7);
        assertThatThrownBy(() -> Aggregate.expression("x1" + "+x1".repeat(3333), 1))
                .hasMessageContaining("at most 10000");
        for (String deep : List.of("(", "-", "x1^", "abs(")) {
            assertThatThrownBy(() -> Aggregate.expression(deep.repeat(2000), 1))
                    .hasMessageContaining("more than 100 deep");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "x3 + (x1 + x2), true",
        "1*x1 + x2 + x3 + 0, true",
        "x1 + x2, false",
        "x1 + x1 + x2, false",
        "x1 + x2 + x3 + 1, false"
    })
    void knowsAPlainSum(String text, boolean sum) {
        assertThat(Expression.parse(text, NAMES).isSum()).isEqualTo(sum);
    }

    @Tag("slow")
    @Test
    void anyTextGivesANumberOrARefusal() {
        String[] tokens =
                "x1 x2 x3 x0 ( ( ) ) , + - * / ^ 0 1 2.5 1e308 1e- . e min( max( sqrt( log( exp( sin( abs( \0 \uD83D é ; $"
                        .split(" ", -1);
        SplittableRandom random = new SplittableRandom(9);
        int accepted = 0;
        for (int i = 0; i < 100_000; i++) {
            StringBuilder text = new StringBuilder(i % 2 == 0 ? "" : RandomExpression.of(random, 3));
            for (int edits = random.nextInt(1, i % 2 == 0 ? 9 : 3); edits > 0; edits--) {
                text.insert(random.nextInt(text.length() + 1), tokens[random.nextInt(tokens.length)]);
            }
            try {
                assertThat(Aggregate.expression(text.toString(), 3).apply(0.5, 2, 0))
                        .isNotNaN();
                accepted++;
            } catch (InvalidInputException e) {
                assertThat(e.field()).isEqualTo("aggregate");
            }
        }
        assertThat(accepted).isGreaterThan(1000);
    }
}
