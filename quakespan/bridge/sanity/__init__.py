"""The rules of good sense, which refuse or warn of a description whose keys are each valid."""
