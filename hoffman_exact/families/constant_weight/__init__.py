"""The graphs on words of constant weight over q symbols."""
