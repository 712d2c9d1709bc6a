package org.aep4j.internal.model.expression;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.aep4j.InvalidInputException;

/**
 * Parses by recursive descent onto a tape.
 *
 * <pre>
 * sum     = product (("+" | "-") product)*
 * product = signed (("*" | "/") signed)*
 * signed  = ("+" | "-") signed | atom ("^" signed)?
 * atom    = number | variable | function "(" sum ("," sum)* ")" | "(" sum ")"
 * </pre>
 */
final class Parser {
    static final int LONGEST = 10_000;
    static final int DEEPEST = 100;

    private static final Map<String, Operation> FUNCTIONS = Map.of(
            "sqrt",
            Operation.SQRT,
            "exp",
            Operation.EXP,
            "log",
            Operation.LOG,
            "abs",
            Operation.ABS,
            "min",
            Operation.MIN,
            "max",
            Operation.MAX,
            "sin",
            Operation.SIN,
            "cos",
            Operation.COS);

    private final ExpressionScanner scanner;
    private final Variables variables;
    private final Tape tape;
    private int depth;

    private Parser(String text, List<String> names, Tape tape) {
        this.scanner = new ExpressionScanner(text);
        this.variables = new Variables(names);
        this.tape = tape;
    }

    /** Returns the term of the result. */
    static int parse(String text, List<String> names, Tape tape) {
        if (text.length() > LONGEST) {
            throw new InvalidInputException(
                    "aggregate", "must be at most " + LONGEST + " characters long, but has " + text.length());
        }
        Parser parser = new Parser(text, names, tape);
        int result = parser.sum();
        if (!parser.scanner.atEnd()) {
            throw parser.scanner.expected("an operator (+ - * / ^) or the end");
        }
        return result;
    }

    private int sum() {
        int sum = product();
        while (scanner.sees("+") || scanner.sees("-")) {
            int at = scanner.position();
            Operation operation = scanner.next() == '+' ? Operation.ADD : Operation.SUBTRACT;
            sum = checked(tape.binary(operation, sum, product()), at);
        }
        return sum;
    }

    private int product() {
        int product = signed();
        while (scanner.sees("*") || scanner.sees("/")) {
            int at = scanner.position();
            if (scanner.sees("**")) {
                throw scanner.error(at, "write a power with ^");
            }
            Operation operation = scanner.next() == '*' ? Operation.MULTIPLY : Operation.DIVIDE;
            int factor = signed();
            if (operation == Operation.DIVIDE && tape.is(factor, 0)) {
                throw scanner.error(at, "this divides by 0");
            }
            product = checked(tape.binary(operation, product, factor), at);
        }
        return product;
    }

    private int signed() {
        if (++depth > DEEPEST) {
            throw scanner.error(scanner.position(), "it is nested more than " + DEEPEST + " deep");
        }
        int value;
        if (scanner.take("-")) {
            value = tape.unary(Operation.NEGATE, signed());
        } else if (scanner.take("+")) {
            value = signed();
        } else {
            value = atom();
            int at = scanner.position();
            value = scanner.take("^") ? checked(tape.power(value, signed()), at) : value;
        }
        depth--;
        return value;
    }

    private int atom() {
        int at = scanner.position();
        if (scanner.take("(")) {
            return closed(sum());
        }
        String number = scanner.take(ExpressionScanner.NUMBER);
        if (!number.isEmpty()) {
            return checked(tape.constant(Double.parseDouble(number)), at);
        }
        String name = scanner.take(ExpressionScanner.NAME);
        if (name.isEmpty()) {
            throw scanner.expected("a number, a name or (");
        }
        return scanner.take("(")
                ? checked(call(name, at), at)
                : tape.input(variables.find(name, problem -> scanner.error(at, problem)));
    }

    private int call(String name, int at) {
        Operation function = FUNCTIONS.get(name.toLowerCase(Locale.ROOT));
        if (function == null) {
            throw scanner.error(
                    at,
                    "there is no function " + name + "; the functions are sqrt, exp, log, abs, min, max, sin and cos");
        }
        int value = sum();
        if (function != Operation.MIN && function != Operation.MAX) {
            return closed(tape.unary(function, value));
        }
        if (!scanner.sees(",")) {
            throw scanner.expected("a comma, since " + name + " takes two or more arguments");
        }
        while (scanner.take(",")) {
            int argumentAt = scanner.position();
            // min(x, 1,000) would silently be min(x, 1, 0).
            if (!scanner.take(ExpressionScanner.THOUSANDS).isEmpty()) {
                throw scanner.error(argumentAt, "commas separate arguments, so write 1,000 as 1000");
            }
            value = tape.binary(function, value, sum());
        }
        return closed(value);
    }

    private int closed(int value) {
        if (!scanner.take(")")) {
            throw scanner.expected("an operator or )");
        }
        return value;
    }

    private int checked(int term, int at) {
        if (tape.isConstant(term) && !Double.isFinite(tape.value(term))) {
            throw scanner.error(at, "this is not a finite number");
        }
        return term;
    }
}
