package org.aep4j.internal.recipe;

import org.jspecify.annotations.Nullable;

/** A built-in marginal, copula or aggregate, which keeps the {@link Recipe} of the factory call that made it. */
public abstract class RecipeHolder {
    private volatile @Nullable Recipe recipe;

    /** Gives the object its recipe, unless a factory has handed back an object that an earlier call made. */
    public static <T> T withRecipe(Class<?> owner, String factory, T object, Object... arguments) {
        if (object instanceof RecipeHolder builtIn && builtIn.recipe == null) {
            builtIn.recipe = Recipe.of(owner, factory, arguments);
        }
        return object;
    }

    /** A built-in object's recipe, or else the object itself. */
    public static Object storedForm(Object object) {
        Recipe known = object instanceof RecipeHolder builtIn ? builtIn.recipe : null;
        return known == null ? object : known;
    }
}
