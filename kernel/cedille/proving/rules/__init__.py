"""Steps of a proof, found by matching, as core terms. They only propose, and know nothing of actions."""
