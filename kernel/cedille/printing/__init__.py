"""Core terms as text, for people to read. No verdict rests on it."""
