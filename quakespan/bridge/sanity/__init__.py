"""Sanity rules, which refuse or warn of a description whose keys are each valid by themselves."""
