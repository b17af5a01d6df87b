"""From a model to verdicts. `evaluation` judges on arrays; `assess` adds what the reader needs."""
