"""Genres, forms and audiences"""
