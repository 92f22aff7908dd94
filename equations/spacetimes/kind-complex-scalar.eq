# A complex scalar, whose phase is winding phi - frequency t.

rank 0
ansatz complex scalar with frequency NAME and winding INTEGER
ansatz complex scalar with frequency NAME
