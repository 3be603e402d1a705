"""Norme Tecniche per le Costruzioni, 2008, as the Bridge Engineering Handbook gives them in chapter 17."""
