"""Pure numerics: association measures, the n-gram model and linear classifiers."""
