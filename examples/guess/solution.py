"""Guesses a number from 1 to 100. It has a bug, for giftbench to find."""

low, high = 1, 100
while True:
    guess = (low + high) // 2
    print(guess, flush=True)
    reply = input()
    if reply == "=":
        break
    low, high = (guess, high) if reply == ">" else (low, guess)
