package org.aep4j.internal.method;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.aep4j.Method;
import org.aep4j.internal.check.Refusal;
import org.aep4j.internal.model.ModelDefinition;
import org.aep4j.internal.model.ModelKind;

/** Methods by their public names, in the order of their registration. Safe to share between threads. */
public final class MethodRegistry {
    private final List<NumericalMethod> methods;
    private final Map<Method, NumericalMethod> byId = new EnumMap<>(Method.class);

    public MethodRegistry(List<NumericalMethod> methods) {
        this.methods = List.copyOf(methods);
        for (NumericalMethod method : methods) {
            if (byId.put(method.traits().id(), method) != null) {
                throw new IllegalArgumentException(method.traits().id() + " is registered twice");
            }
        }
    }

    public NumericalMethod get(Method id) {
        NumericalMethod method = byId.get(id);
        if (method == null) {
            throw new IllegalStateException(id + " is not registered");
        }
        return method;
    }

    public MethodTraits traits(Method id) {
        return get(id).traits();
    }

    /** The methods that have a property. {@link Method#AUTO} only chooses among the others, so it is never listed. */
    public List<Method> list(Predicate<MethodTraits> property) {
        return methods.stream()
                .map(NumericalMethod::traits)
                .filter(traits -> traits.id() != Method.AUTO && property.test(traits))
                .map(MethodTraits::id)
                .toList();
    }

    /** Why a method gives no probabilities for a model, if it gives none. This may search the aggregate. */
    public Optional<Refusal> refusal(Method id, ModelDefinition model) {
        return kindRefusal(id, model).or(() -> get(id).refusal(model));
    }

    /** The reasons that the traits alone show. */
    Optional<Refusal> kindRefusal(Method id, ModelDefinition model) {
        MethodTraits traits = traits(id);
        String reason;
        if (!traits.takes(model.kind())) {
            reason = model.kind() == ModelKind.QUADRATIC
                    ? " cannot take a quadratic model; take " + names(list(other -> other.takes(ModelKind.QUADRATIC)))
                    : " takes only quadratic models; auto takes any";
        } else if (!traits.gives(MethodTraits.Output.PROBABILITIES)) {
            reason = " gives bounds; for a probability, take auto, aep-e or a rule such as gaep-gradient";
        } else {
            return Optional.empty();
        }
        return Optional.of(new Refusal("method", id.id() + reason));
    }

    /** Such as "a, b or c", for two or more. */
    public static String names(List<Method> ids) {
        List<String> names = ids.stream().map(Method::id).toList();
        return String.join(", ", names.subList(0, names.size() - 1)) + " or " + names.get(names.size() - 1);
    }
}
