"""The code actions and the fixes that an editor offers. The checker tries each before it is offered."""
