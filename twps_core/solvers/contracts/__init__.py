"""Contracts as both annealers see them: their arrays, their rules, the moves on them, and a first roster."""
