"""A word or phrase as a learner's dictionary would show it, made of counts. May use `outputs` and below."""
