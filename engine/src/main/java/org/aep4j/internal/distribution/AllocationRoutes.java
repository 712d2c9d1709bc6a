package org.aep4j.internal.distribution;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.aep4j.InvalidInputException;
import org.aep4j.Method;
import org.aep4j.StopReason;
import org.aep4j.internal.check.Refusal;
import org.aep4j.internal.distribution.allocation.TableContributions;
import org.aep4j.internal.distribution.risk.VarAndShortfall;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.method.MethodCall;
import org.aep4j.internal.method.MethodDispatcher;
import org.aep4j.internal.method.MethodRegistry;
import org.aep4j.internal.method.MethodTraits;
import org.aep4j.internal.method.NumericalMethod;
import org.aep4j.internal.method.law.AllocationRequest;
import org.aep4j.internal.method.law.Contributions;
import org.aep4j.internal.model.ModelDefinition;
import org.aep4j.internal.model.ModelKind;
import org.aep4j.internal.model.StatedSum;
import org.aep4j.internal.model.copula.Comonotone;
import org.aep4j.internal.model.marginal.TileMarginal;
import org.aep4j.internal.model.marginal.Transformed;
import org.aep4j.internal.numerics.Tolerance;
import org.aep4j.internal.numerics.ValueWithError;
import org.apache.commons.numbers.core.Sum;

/**
 * The ways to a call's contributions. A table, a single entry and comonotone terms need no method. Otherwise a method
 * holds the contributions in its distribution, or gives the partial means that they follow from.
 */
final class AllocationRoutes {
    /**
     * A method that only stands by for another is tried up to this many nested integrals. Chosen; it affects the cost,
     * and what a result that missed its tolerance has.
     */
    private static final int MOST_STANDBY_INTEGRALS = 3;

    /** Contributions by entry, and why they have missed their tolerance if they have. */
    record Parts(Contributions contributions, StopReason reason) {
        static final Parts OUT_OF_TIME = new Parts(Contributions.UNKNOWN, StopReason.TIMEOUT);
    }

    /** One way to the contributions. */
    interface Route {
        /** One answer for each request, or none at all. */
        List<Parts> answer(RiskFigures.Solution totals, List<AllocationRequest> requests);

        /** Whether it takes about as long as the sum's figures, and shares none of their work. */
        default boolean needsTimeOfItsOwn() {
            return false;
        }
    }

    private final MethodDispatcher methods;
    private final MethodCall call;
    private final StatedSum sum;

    AllocationRoutes(MethodDispatcher methods, MethodCall call, StatedSum sum) {
        this.methods = methods;
        this.call = call;
        this.sum = sum;
    }

    /** Refuses a model that is no weighted sum of marginals. */
    static StatedSum sumOf(ModelDefinition model) {
        if (model.kind() == ModelKind.QUADRATIC) {
            throw new InvalidInputException("model", "is quadratic, and an allocation needs a sum of marginals");
        }
        return model.statedSum()
                .orElseThrow(() ->
                        model.problem().orElseThrow().aggregate().linearForm().isPresent()
                                ? new InvalidInputException(
                                        "model", "has a joint cdf, and an allocation needs marginals")
                                : new InvalidInputException(
                                        "aggregate",
                                        "must be a sum, with or without weights, for an allocation; a cap or a deductible on"
                                                + " one risk can be written as a layer marginal"));
    }

    /** The routes in the order in which to try them. Refuses a call that has none. */
    List<Route> list() {
        if (sum.varyingEntries().count() <= 1) {
            return List.of((totals, requests) -> each(requests, request -> ofOneEntry(totals, request)));
        }
        if (sum.isTable()) {
            return List.of((totals, requests) -> each(requests, new TableContributions(sum, lawOfTable())::at));
        }
        if (areComonotone()) {
            return List.of((totals, requests) -> each(requests, this::ofComonotoneTerms));
        }
        return sum.withoutIdleRisks()
                .map(reduced -> new AllocationRoutes(methods, call.withModel(reduced), sum).byMethods(false))
                .orElseGet(() -> byMethods(true));
    }

    /** @param asStated whether the call's model is the one that gives the sum's figures */
    private List<Route> byMethods(boolean asStated) {
        MethodCall first = methods.method(call).attemptsForFigures(call).get(0).call();
        Method expected = methods.method(first).expectedMethod(first);
        List<Method> allocating = methods.registry().list(AllocationRoutes::mayAllocate);
        List<Method> chosen = new ArrayList<>();
        Stream<Method> candidates = call.options().method() == Method.AUTO ? allocating.stream() : Stream.empty();
        for (Method method : Stream.concat(
                        Stream.of(expected).filter(allocating::contains), candidates.sorted(this::wholeLawsFirst))
                .distinct()
                .toList()) {
            if (refusal(method).isEmpty() && (chosen.isEmpty() || isQuick(method))) {
                chosen.add(method);
            }
        }
        if (chosen.isEmpty()) {
            throw noMethod(allocating);
        }
        return chosen.stream()
                .<Route>map(method -> new MethodRoute(
                        methods,
                        (method == expected ? first : call).withMethod(method),
                        asStated && method == expected))
                .toList();
    }

    private static boolean mayAllocate(MethodTraits traits) {
        return traits.takes(ModelKind.RISKS)
                && (traits.gives(MethodTraits.Output.DISTRIBUTION) || traits.gives(MethodTraits.Output.PARTIAL_MEANS));
    }

    private int wholeLawsFirst(Method first, Method second) {
        return Boolean.compare(needsProbing(first), needsProbing(second));
    }

    private boolean needsProbing(Method method) {
        return !methods.registry().traits(method).gives(MethodTraits.Output.DISTRIBUTION);
    }

    private boolean isQuick(Method method) {
        return !needsProbing(method)
                || methods.registry().get(method).cost(call.withMethod(method)).dimension() <= MOST_STANDBY_INTEGRALS;
    }

    /** Why a method that may allocate does not do so here, without the advice that its own refusal gives. */
    private Optional<String> refusal(Method method) {
        Optional<Refusal> own = methods.registry().refusal(method, call.model());
        if (own.isPresent()) {
            return own.map(refusal -> refusal.message().split(";", -1)[0]);
        }
        NumericalMethod numerical = methods.registry().get(method);
        if (!numerical.traits().gives(MethodTraits.Output.PARTIAL_MEANS)) {
            return Optional.empty();
        }
        if (call.problem().summands().isEmpty()) {
            return Optional.of("a weight or a term is beyond the range from 1e-100 to 1e100");
        }
        boolean limited = call.options().maxEvaluations().isPresent()
                || call.options().timeout().isPresent();
        return call.options().method() == method
                        || limited
                        || numerical.cost(call.withMethod(method)).affordsFirstResult()
                ? Optional.empty()
                : Optional.of("the risks or their atoms are too many for its limit on evaluations");
    }

    private InvalidInputException noMethod(List<Method> allocating) {
        Method named = call.options().method();
        if (named != Method.AUTO && !allocating.contains(named)) {
            return new InvalidInputException(
                    "method",
                    "must be auto, " + MethodRegistry.names(allocating) + " for an allocation, but is " + named.id());
        }
        return new InvalidInputException(
                "model",
                "has no method that can allocate its figures: "
                        + allocating.stream()
                                .filter(method -> named == Method.AUTO || method == named)
                                .map(method ->
                                        method.id() + " (" + refusal(method).orElseThrow() + ")")
                                .collect(Collectors.joining(", ")));
    }

    /** The answers of a route that takes one request at a time. Those that the time does not reach are unknown. */
    private static List<Parts> each(
            List<AllocationRequest> requests, Function<AllocationRequest, Contributions> contributions) {
        return requests.stream()
                .map(request -> Checkpoint.attempt(
                        () -> new Parts(contributions.apply(request), StopReason.ROUNDING), () -> Parts.OUT_OF_TIME))
                .toList();
    }

    /** One entry has all of each figure but the constant terms. */
    private Contributions ofOneEntry(RiskFigures.Solution totals, AllocationRequest request) {
        VarAndShortfall total = totals.figures().get(totals.probabilities().indexOf(request.p()));
        Sum constants = Sum.of(sum.form().constant());
        for (int entry = 0; entry < sum.size(); entry++) {
            constants.add(sum.varies(entry) ? 0 : sum.end(entry, true));
        }
        Function<ValueWithError, IntFunction<ValueWithError>> share = figure -> entry -> {
            double rest = figure.value() - constants.getAsDouble();
            boolean exact = constants.getAsDouble() == 0 || rest == 0 || Double.isInfinite(rest);
            // The total's own error already allows for this rounding, unless it is 0.
            double rounding = exact ? 0 : 2 * Math.ulp(Math.max(Math.abs(rest), Math.abs(figure.value())));
            return new ValueWithError(rest, Math.max(figure.error(), rounding));
        };
        return new Contributions(share.apply(total.valueAtRisk()), share.apply(total.shortfall()));
    }

    private TileMarginal lawOfTable() {
        return call.problem().joint().copulaJoint().orElseThrow().marginal(0);
    }

    private boolean areComonotone() {
        return sum.joint().copula() instanceof Comonotone
                && call.problem().weightedSum().orElseThrow().isInRange()
                && sum.varyingEntries()
                                .map(entry -> sum.weight(entry) > 0 ? 1 : 0)
                                .distinct()
                                .count()
                        == 1;
    }

    /** Comonotone terms are functions of their sum, so each contributes its own figures. */
    private Contributions ofComonotoneTerms(AllocationRequest request) {
        Tolerance tolerance = new Tolerance(
                Math.min(request.varTolerance(), request.esTolerance())
                        / sum.joint().dimension(),
                0);
        IdentityHashMap<TileMarginal, VarAndShortfall> byLaw = new IdentityHashMap<>();
        VarAndShortfall[] byEntry = new VarAndShortfall[sum.size()];
        sum.varyingEntries().forEach(entry -> {
            TileMarginal own = sum.joint().marginalOfEntry(entry);
            byEntry[entry] = byLaw.computeIfAbsent(
                    sum.weight(entry) == 1 ? own : Transformed.affine(own, 0, sum.weight(entry)),
                    term -> VarAndShortfall.of(
                                    DistributionSource.of(methods, StandaloneFigures.callForOne(methods, term, call)),
                                    List.of(request.p()),
                                    request.upper(),
                                    tolerance)
                            .get(0));
        });
        IntFunction<VarAndShortfall> ofRisk =
                risk -> byEntry[sum.joint().entries().entryOf(risk)];
        return new Contributions(
                        risk -> ofRisk.apply(risk).valueAtRisk(),
                        risk -> ofRisk.apply(risk).shortfall())
                .byEntry(sum.joint().entries());
    }
}
