"""The workbench in the browser. It edits a model's text and shows results, and computes no engineering."""
