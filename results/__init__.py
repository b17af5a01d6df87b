"""Result records and their rendering. Computes no engineering."""
