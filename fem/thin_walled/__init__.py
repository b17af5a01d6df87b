"""Linear buckling in space of frames of thin-walled beams (Vlasov, 1961)."""
