from sardina.cli import main

main()
