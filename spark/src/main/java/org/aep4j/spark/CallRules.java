package org.aep4j.spark;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.apache.spark.sql.catalyst.expressions.ApplyFunctionExpression;
import org.apache.spark.sql.catalyst.expressions.Cast;
import org.apache.spark.sql.catalyst.expressions.CreateMap;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.rules.Rule;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StringType;
import scala.Option;
import scala.PartialFunction;
import scala.collection.immutable.Seq;
import scala.jdk.javaapi.CollectionConverters;
import scala.runtime.AbstractPartialFunction;

/**
 * Rewrites the calls of {@link RowFunction} in a query's plan, where their arguments can be seen.
 *
 * <p>The optimiser copies a deterministic call into each filter on its result, and under a timeout the copies may
 * disagree. But the analyser refuses a nondeterministic call in an aggregate or a join condition. So every call is
 * deterministic while it is checked, and those that may have a timeout are not while they are optimised.
 */
final class CallRules {
    /** The position of the settings among a call's arguments. */
    private static final int SETTINGS = 2;

    private CallRules() {}

    static Rule<LogicalPlan> beforeChecks() {
        return new Rule<>() {
            @Override
            public LogicalPlan apply(LogicalPlan plan) {
                return plan.resolveExpressionsUp(onCalls((function, arguments) -> {
                    arguments.set(SETTINGS, withTextKept(arguments.get(SETTINGS)));
                    return call(function.withDeterministic(true), arguments);
                }));
            }
        };
    }

    static Rule<LogicalPlan> beforeOptimizer() {
        return new Rule<>() {
            @Override
            public LogicalPlan apply(LogicalPlan plan) {
                return plan.transformAllExpressionsWithSubqueries(onCalls((function, arguments) ->
                        call(function.withDeterministic(!mayHaveTimeout(arguments.get(SETTINGS))), arguments)));
            }
        };
    }

    /** Applies a change to the calls that have settings. */
    private static PartialFunction<Expression, Expression> onCalls(
            BiFunction<RowFunction, List<Expression>, Expression> change) {
        return new AbstractPartialFunction<>() {
            @Override
            public boolean isDefinedAt(Expression expression) {
                return expression instanceof ApplyFunctionExpression call
                        && call.function() instanceof RowFunction
                        && call.children().size() > SETTINGS
                        && call.resolved();
            }

            @Override
            public Expression apply(Expression expression) {
                ApplyFunctionExpression call = (ApplyFunctionExpression) expression;
                return change.apply((RowFunction) call.function(), list(call.children()));
            }
        };
    }

    private static Expression call(RowFunction function, List<Expression> arguments) {
        return new ApplyFunctionExpression(function, seq(arguments));
    }

    private static boolean mayHaveTimeout(Expression settings) {
        if (uncast(settings) instanceof CreateMap map) {
            return list(map.keys()).stream()
                    .anyMatch(key -> !(uncast(key) instanceof Literal name) || SqlSettings.isTimeout(name.value()));
        }
        return SqlSettings.mayHaveTimeout(settings.dataType());
    }

    /**
     * Makes a map of text from {@code map('copula.theta', theta, 'method', 'qmc')}. In ANSI mode Spark casts each text
     * in it to the type of the numbers, which would fail the query.
     */
    private static Expression withTextKept(Expression settings) {
        if (!(uncast(settings) instanceof CreateMap map)
                || list(map.values()).stream().noneMatch(value -> isText(uncast(value)) && !isText(value))) {
            return settings;
        }
        List<Expression> entries = list(map.children());
        for (int i = 0; i < entries.size(); i++) {
            Expression written = uncast(entries.get(i));
            entries.set(
                    i,
                    new Cast(
                            isText(written) ? written : entries.get(i),
                            DataTypes.StringType,
                            settings instanceof Cast cast ? cast.timeZoneId() : Option.empty()));
        }
        return new CreateMap(seq(entries));
    }

    private static boolean isText(Expression expression) {
        return expression.dataType() instanceof StringType;
    }

    /** The expression without a cast that Spark has added. */
    private static Expression uncast(Expression expression) {
        return expression instanceof Cast cast
                        && cast.getTagValue(Cast.USER_SPECIFIED_CAST()).isEmpty()
                ? cast.child()
                : expression;
    }

    private static List<Expression> list(Seq<Expression> expressions) {
        return new ArrayList<>(CollectionConverters.asJava(expressions));
    }

    private static Seq<Expression> seq(List<Expression> expressions) {
        return CollectionConverters.asScala(expressions).toList();
    }
}
