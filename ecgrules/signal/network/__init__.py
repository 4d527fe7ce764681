"""The default producers: small neural networks that measure, evaluated with numpy."""
