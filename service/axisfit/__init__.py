"""Sizing of servo gearheads, ball-screw actuators and couplings."""
